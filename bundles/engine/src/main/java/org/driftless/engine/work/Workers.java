package org.driftless.engine.work;

import java.util.concurrent.Future;

/** Makes workers. Tests and replays pass one without threads. */
public interface Workers {
    /** A daemon thread for each worker. */
    Workers THREADS = ThreadWorker::new;

    /** Every task runs at once, on the caller's thread. */
    Workers INLINE = name -> new Worker() {
        @Override
        public void execute(Runnable task) {
            task.run();
        }

        @Override
        public void await(Future<?> result, double seconds) {}

        @Override
        public void stop(Runnable release) {
            release.run();
        }
    };

    Worker start(String name);
}
