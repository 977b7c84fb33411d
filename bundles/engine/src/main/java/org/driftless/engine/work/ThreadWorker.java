package org.driftless.engine.work;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A worker with a thread of its own. */
final class ThreadWorker implements Worker {
    private final String name;
    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private final Thread thread;
    private volatile boolean stopped;

    ThreadWorker(String name) {
        this.name = name;
        thread = start(name, this::work);
    }

    private static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, "driftless " + name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    // Tasks that were given before the stop still run, so that every result completes.
    private void work() {
        while (!stopped || !tasks.isEmpty()) {
            try {
                tasks.take().run();
            } catch (InterruptedException e) {
                // The loop's condition says whether this was the stop.
            }
        }
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
    }

    @Override
    public void await(Future<?> result, double seconds) {
        try {
            result.get((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            // The caller asks the result itself.
        }
    }

    @Override
    public void stop(Runnable release) {
        stopped = true;
        thread.interrupt();
        start(name + " closing", release);
    }
}
