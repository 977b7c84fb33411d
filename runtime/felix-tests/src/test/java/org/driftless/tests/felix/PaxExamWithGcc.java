package org.driftless.tests.felix;

import org.driftless.support.Needs;
import org.junit.AssumptionViolatedException;
import org.junit.runner.Description;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.model.InitializationError;
import org.ops4j.pax.exam.junit.PaxExam;

/** Skips before Felix starts, since Pax Exam reports a test that is skipped inside it as passed. */
public final class PaxExamWithGcc extends PaxExam {
    public PaxExamWithGcc(Class<?> test) throws InitializationError {
        super(test);
    }

    @Override
    public void run(RunNotifier notifier) {
        if (Needs.isCi() || Needs.find("gcc").isPresent()) {
            super.run(notifier);
            return;
        }
        for (Description test : getDescription().getChildren()) {
            notifier.fireTestStarted(test);
            notifier.fireTestAssumptionFailed(
                    new Failure(test, new AssumptionViolatedException("This test needs the program gcc")));
            notifier.fireTestFinished(test);
        }
    }
}
