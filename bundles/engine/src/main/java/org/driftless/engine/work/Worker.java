package org.driftless.engine.work;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;

/** Runs tasks one after the other. */
public interface Worker extends Executor {
    /** Waits until a result is there, but no longer than so many seconds. */
    void await(Future<?> result, double seconds);

    /** Interrupts the present task, and runs the release beside it. Returns at once. */
    void stop(Runnable release);

    /** Runs a task. Whatever a plug-in throws, errors too, ends up in the result. */
    default <T> CompletableFuture<T> submit(Callable<T> task) {
        CompletableFuture<T> result = new CompletableFuture<>();
        execute(() -> {
            try {
                result.complete(task.call());
            } catch (Throwable failure) {
                result.completeExceptionally(failure);
            }
        });
        return result;
    }
}
