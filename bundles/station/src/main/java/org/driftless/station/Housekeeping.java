package org.driftless.station;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import org.driftless.api.Text;
import org.driftless.engine.Event;
import org.driftless.station.gauge.ResultsFolder;
import org.driftless.update.Action;
import org.driftless.update.DropFolder;
import org.driftless.update.Updater;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.ServiceRegistration;

/** The thread for all that may wait for a disk or a plug-in: the log, verdicts, edits and the deploy folder. */
final class Housekeeping {
    private static final long LOOK_NANOS = 250_000_000;
    private static final long NAP_MILLIS = 20;

    private final EventLog eventLog;
    private final Updater updater;
    private final DropFolder dropFolder;
    private final Edits edits;
    private final ModelServices models;
    private final ConsoleStarter console;
    private final Gauging gauging;
    private final ResultsFolder results;
    private final CountDownLatch misfit = new CountDownLatch(1);
    private volatile boolean stopped;
    private @Nullable Thread thread;

    Housekeeping(
            EventLog eventLog,
            Updater updater,
            DropFolder dropFolder,
            Edits edits,
            ModelServices models,
            ConsoleStarter console,
            Gauging gauging,
            ResultsFolder results) {
        this.gauging = gauging;
        this.results = results;
        this.eventLog = eventLog;
        this.updater = updater;
        this.dropFolder = dropFolder;
        this.edits = edits;
        this.models = models;
        this.console = console;
    }

    void start(ServiceRegistration<Station> station) {
        thread = new Thread(() -> run(station), "driftless housekeeping");
        thread.setDaemon(true);
        thread.start();
    }

    private void run(ServiceRegistration<Station> station) {
        long nextLook = System.nanoTime();
        while (!stopped) {
            try {
                if (eventLog.noteQueued(NAP_MILLIS).contains(Event.Kind.MISFIT) && !edits.hasApplied()) {
                    misfit.countDown();
                }
                updater.settle();
                takeGauged();
                console.follow(station);
                if (System.nanoTime() - nextLook >= 0) {
                    nextLook = System.nanoTime() + LOOK_NANOS;
                    look();
                }
            } catch (InterruptedException e) {
                return;
            } catch (IOException | RuntimeException e) {
                eventLog.note(Event.Kind.FAULT, "housekeeping failed: " + Text.reason(e));
            }
        }
    }

    private void look() throws IOException {
        edits.poll();
        dropFolder.poll(false);
        models.refresh();
        if (gauging.isReady()) {
            results.poll();
        }
    }

    private void takeGauged() {
        gauging.takeWired(refusal -> eventLog.audit(Action.REFUSED, "gauge", refusal));
    }

    /** The same work on the caller's thread, with or without a look at the home's files. */
    void step(boolean looks) throws IOException, InterruptedException {
        takeGauged();
        if (!eventLog.noteQueued(0).isEmpty() || looks) {
            updater.settle();
        }
        if (looks) {
            look();
        }
    }

    void awaitMisfit() throws InterruptedException {
        misfit.await();
    }

    void stop() throws InterruptedException {
        stopped = true;
        if (thread != null) {
            thread.join(2000);
        }
    }
}
