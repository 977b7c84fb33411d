package org.driftless.estimator;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What some measurements say. That follows from the prior and their list alone; an earlier estimator only saves work. It never changes,
 * so any thread may read it.
 */
public final class Estimator {
    /** The work grows with the square of this. */
    public static final int MOST_FEATURES = 320;

    private final Checkpoints<Diagnosis> diagnosis;

    /** Without the results that the diagnosis blames. It is needed only when there are some. */
    private final Checkpoints<FilterBank> cleared;

    private final Map<Long, Verdict> verdicts;
    private final Optional<Posterior> posterior;

    /** With no measurements. */
    public Estimator(Prior prior) {
        diagnosis = Checkpoints.of(new Diagnosis(prior));
        cleared = Checkpoints.of(new FilterBank(prior));
        verdicts = Map.of();
        posterior = Optional.empty();
    }

    private Estimator(Estimator before, List<Residual> residuals, Runnable progress) {
        diagnosis = before.diagnosis.after(residuals, Diagnosis::with, progress);
        Map<Long, Verdict> all = diagnosis.state().faults();
        // A run of stale results may begin with the datum, which stays.
        residuals.stream()
                .filter(one -> one.at().zero() != Conditions.Zero.KEPT)
                .forEach(one -> all.remove(one.id()));
        Optional<FilterBank> sound = diagnosis.state().sound();
        cleared = sound.isPresent()
                ? before.cleared
                : before.cleared.after(
                        residuals.stream()
                                .filter(one -> !all.containsKey(one.id()))
                                .toList(),
                        FilterBank::with,
                        progress);
        FilterBank filters = sound.orElseGet(cleared::state);
        filters.forEachVerdict(verdict -> all.put(verdict.id(), verdict));
        verdicts = Collections.unmodifiableMap(all);
        posterior = filters.posterior();
    }

    /** With these measurements in place of its own, in their order of time. It tells of its progress after each update. */
    public Estimator of(List<Residual> residuals, Runnable progress) {
        return new Estimator(this, residuals, progress);
    }

    /** By the measurements' ids. */
    public Map<Long, Verdict> verdicts() {
        return verdicts;
    }

    /** None before the first measurement that counts. */
    public Optional<Posterior> posterior() {
        return posterior;
    }
}
