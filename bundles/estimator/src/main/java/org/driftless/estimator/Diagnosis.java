package org.driftless.estimator;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whether a control's results answer to the offset. A fault lasts, and may begin or end at any result, so this is Viterbi's algorithm:
 * for each state that the probe may be in now, it keeps the likeliest way to have come there. It never changes.
 */
final class Diagnosis {
    /** The chance that a fault begins or ends at one result: with settings that are new, and with ones that have been in use. */
    private static final double WHEN_NEW = 1e-3;

    private static final double IN_USE = 1e-5;

    private enum State {
        SOUND,
        NEGATED,
        STALE
    }

    /** The filters after the results as they truly were on this path, the log-probability of all else, and the results that were false. */
    private record Path(
            FilterBank filters, double logPrior, @Nullable Chain<Verdict> faults) {
        double logProbability() {
            return logPrior + filters.logLikelihood();
        }

        Path times(double probability) {
            return new Path(filters, logPrior + Math.log(probability), faults);
        }

        Path blaming(long id, Explanation fault) {
            return new Path(filters, logPrior, new Chain<>(new Verdict(id, fault, Double.NaN, false, false), faults));
        }

        Path with(Residual truly) {
            return new Path(filters.with(truly), logPrior, faults);
        }
    }

    private final Map<State, Path> paths;
    private final @Nullable Long setUp;

    Diagnosis(Prior prior) {
        this(Map.of(State.SOUND, new Path(new FilterBank(prior), 0, null)), null);
    }

    private Diagnosis(Map<State, Path> paths, @Nullable Long setUp) {
        this.paths = paths;
        this.setUp = setUp;
    }

    Diagnosis with(Residual next) {
        Map<State, Path> after = new EnumMap<>(State.class);
        Residual.Wired wired = next.wired();
        if (wired == null) {
            paths.forEach((state, path) -> after.put(state, path.with(next)));
            return new Diagnosis(after, setUp);
        }
        boolean isNew = !Objects.equals(setUp, wired.setUp());
        for (State state : State.values()) {
            paths.entrySet().stream()
                    .map(from -> from.getValue().times(chance(from.getKey(), state, isNew)))
                    .max(Comparator.comparingDouble(Path::logProbability))
                    .flatMap(path -> extend(path, state, next, wired))
                    .ifPresent(path -> after.put(state, path));
        }
        return new Diagnosis(after, wired.setUp());
    }

    private static double chance(State from, State to, boolean isNew) {
        if (isNew) {
            return to == State.SOUND ? 1 : WHEN_NEW;
        }
        return from == to || (from == State.STALE && to == State.SOUND) ? 1 : IN_USE;
    }

    private static Optional<Path> extend(Path path, State state, Residual next, Residual.Wired wired) {
        // A stale result is the very same, or the same but for the probe's noise. One that says that nothing is left
        // does no harm.
        double repeats = (wired.change() == 0 ? 1 / next.step() : 0) / 2
                + Math.exp(Contest.logDensity(wired.change(), 2 * next.noise())) / 2;
        return switch (state) {
            case SOUND -> Optional.of(path.with(next));
            case NEGATED ->
                // A wrong sign of the offset shows in the same way: with the results negated, corrections no longer
                // make them grow.
                Optional.of(path.with(next.with(-next.left())).blaming(next.id(), Explanation.WRONG_SIGN));

            case STALE ->
                Optional.of(path.times(repeats)
                                .blaming(wired.previous(), Explanation.STALE)
                                .blaming(next.id(), Explanation.STALE))
                        .filter(any -> repeats > 0 && next.left() * next.left() > 9 * next.noise());
        };
    }

    private Path likeliest() {
        return paths.values().stream()
                .max(Comparator.comparingDouble(Path::logProbability))
                .orElseThrow();
    }

    /** The results that are false on the likeliest path, by their ids. */
    Map<Long, Verdict> faults() {
        Map<Long, Verdict> faults = new HashMap<>();
        Chain.forEach(likeliest().faults, verdict -> faults.put(verdict.id(), verdict));
        return faults;
    }

    /** The filters after all results, if none of them is false. */
    Optional<FilterBank> sound() {
        return Optional.of(likeliest()).filter(path -> path.faults == null).map(Path::filters);
    }
}
