package org.driftless.model;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Tells a sensor that has left its neighbours from a machine that has left its calibration. Each explanation of a disagreement is
 * scored by the chi-square misfit that it removes: a fault in one sensor, a fault in another, or a change of season. All values
 * are in K, in the order of {@link SensorRelations#names}.
 */
public final class Agreement {
    /** With two, neither can be outvoted. */
    private static final int FEWEST_SENSORS = 3;
    /** Two class B Pt100 and their converters can be nearly this far apart, however well a calibration went. */
    private static final double LEAST_DEPARTURE = 2;
    /** A sensor's own error does not change within half an hour, so a change is held to less. */
    private static final double LEAST_QUICK_DEPARTURE = 1.5;
    /** The usual three standard deviations, of what a change of season does to a sensor. */
    private static final double SEASONS = 3;
    /** A culprit's lead over the next suspect, in standard deviations of what stays unexplained. See docs/figures.md. */
    private static final double CLEARLY = 6;

    /** A sensor that rose by less than this share of the median got that from its neighbours. */
    private static final double HARDLY = 0.4;

    /** A motor that warms by 20 K with a time constant of 15 minutes gets so far ahead of its last half hour. */
    private static final double FASTEST_HEAT = 10;

    /** The sensor that explains most, and the evidence against it, where 1 is just enough. */
    private record Suspect(int sensor, double departure, double evidence) {}

    private final SensorRelations known;
    private final double[] rises;
    /** Each sensor's RMS rise in calibration. */
    private final double[] tested;

    private Suggestions suggestions;
    /** How many times warmer the machine is, or harder it works, than it ever was in calibration; at least 1. */
    private double beyondReach = 1;

    public Agreement(SensorRelations known) {
        this.known = known;
        rises = new double[known.names().size()];
        double[][] moments = SensorRelations.invert(known.precision());
        tested = IntStream.range(0, rises.length)
                .mapToDouble(i -> Math.sqrt(moments[i][i]))
                .toArray();
        suggestions = new Suggestions(known, new boolean[rises.length]);
    }

    /**
     * Takes the present rises above the reference, and which of them may vouch for others.
     *
     * @param overdrive how many times harder a drive works than it ever did in calibration, which may warm one sensor alone
     */
    public void look(double[] now, boolean[] believed, double overdrive) {
        System.arraycopy(now, 0, rises, 0, rises.length);
        suggestions = suggestions.isFor(believed) ? suggestions : new Suggestions(known, believed);
        double squares = 0;
        for (int i = 0; i < rises.length; i++) {
            // The lesser of the two, so that a sensor cannot widen its own tolerance by running away.
            squares += Math.pow(
                    Math.min(
                            Math.abs(suggestions.suggestion(i, rises)),
                            believed[i] ? Math.abs(rises[i]) : Double.MAX_VALUE),
                    2);
        }
        beyondReach = Math.max(Math.max(1, overdrive), Math.sqrt(squares) / known.reach());
    }

    /** How far a sensor is from what the others suggest; NaN if they are too few to say. */
    public double departure(int sensor) {
        int others = suggestions.count() - (suggestions.believes(sensor) ? 1 : 0);
        return others < FEWEST_SENSORS - 1 ? Double.NaN : rises[sensor] - suggestions.suggestion(sensor, rises);
    }

    /** How far it may be: as far as in calibration, or as another season may take it. */
    public double tolerance(int sensor) {
        return tolerance(sensor, LEAST_DEPARTURE, SEASONS);
    }

    private double tolerance(int sensor, double least, double seasons) {
        return beyondReach
                * Math.max(Math.max(least, known.tolerances()[sensor]), seasons * suggestions.spread(sensor));
    }

    /** Whether some believed sensor is further off than the calibration ever showed. */
    public boolean isUnfamiliar() {
        return IntStream.range(0, rises.length)
                .anyMatch(i -> suggestions.believes(i)
                        && Math.abs(departure(i)) > Math.max(LEAST_DEPARTURE, known.tolerances()[i]));
    }

    /** Whether less than half the evidence is left against a sensor that is not believed, as when the others disagree too. */
    public boolean acquits(int sensor) {
        double unexplained = Math.sqrt(misfit(rises) / Math.max(1, suggestions.count() - 1));
        return Math.abs(departure(sensor))
                < Math.max(tolerance(sensor), CLEARLY * unexplained * suggestions.spread(sensor)) / 2;
    }

    /**
     * The believed sensor that has failed, if the evidence singles one out. It takes twice as much against a sensor that has not
     * moved itself, and while another is not believed, which might have spoken for it.
     *
     * @param lately each sensor's change over the last half hour
     * @param longer the same over the last few hours
     *
     */
    public OptionalInt culprit(double[] lately, double[] longer) {
        if (suggestions.count() < FEWEST_SENSORS) {
            return OptionalInt.empty();
        }
        double needed = suggestions.count() < rises.length ? 2 : 1;
        Suspect level = suspect(rises, LEAST_DEPARTURE, SEASONS);
        if (level.evidence > needed * (longer[level.sensor] / level.departure > 0.5 ? 1 : 2)
                && !mayBeHeat(level, lately)) {
            return OptionalInt.of(level.sensor);
        }
        // On a machine that is far from its calibration, a fault stands out only among the recent changes.
        Suspect change = suspect(lately, LEAST_QUICK_DEPARTURE, SEASONS / 2);
        boolean leaving =
                lately[change.sensor] / change.departure > 0.5 && departure(change.sensor) / change.departure > 0.7;
        return leaving && change.evidence > needed && !mayBeHeat(change, lately)
                ? OptionalInt.of(change.sensor)
                : OptionalInt.empty();
    }

    /** A test that hardly warmed a sensor has not shown what its own heat source does to it, nor to the others. */
    private boolean mayBeHeat(Suspect suspect, double[] lately) {
        return suspect.departure > 0
                && tested[suspect.sensor]
                        < HARDLY * Arrays.stream(tested).sorted().toArray()[tested.length / 2]
                && lately[suspect.sensor] < FASTEST_HEAT;
    }

    private Suspect suspect(double[] values, double least, double seasons) {
        int worst = 0;
        double most = 0;
        double next = 0;
        for (int i = 0; i < values.length; i++) {
            double explained = suggestions.believes(i)
                    ? Math.pow((values[i] - suggestions.suggestion(i, values)) / suggestions.spread(i), 2)
                    : 0;
            next = Math.max(next, Math.min(most, explained));
            worst = explained > most ? i : worst;
            most = Math.max(most, explained);
        }
        double departure = values[worst] - suggestions.suggestion(worst, values);
        double unexplained = Math.max(0, misfit(values) - most) / (suggestions.count() - 2);
        return new Suspect(
                worst,
                departure,
                Math.min(
                        Math.abs(departure) / tolerance(worst, least, seasons),
                        Math.sqrt((most - next) / unexplained) / CLEARLY));
    }

    /** The chi-square of the believed sensors. */
    private double misfit(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += suggestions.believes(i)
                    ? values[i] * (values[i] - suggestions.suggestion(i, values)) / Math.pow(suggestions.spread(i), 2)
                    : 0;
        }
        return sum;
    }
}
