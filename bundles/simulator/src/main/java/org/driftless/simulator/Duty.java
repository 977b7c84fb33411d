package org.driftless.simulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.Unit;

/** What the machine does over time. The programme repeats. */
final class Duty {
    private static final List<String> KEYS =
            List.of("spindle", "feed-y", "feed-z", "table", "roam", "chiller", "feed-x", "from", "to");
    private static final Map<String, List<String>> NAMED = new TreeMap<>(Map.ofEntries(
            Map.entry("idle", List.of("24h")),
            Map.entry(
                    "turning",
                    List.of(
                            "110min spindle=9000 feed-z=3000",
                            "15min",
                            "130min spindle=11000 feed-z=4000",
                            "30min",
                            "195min spindle=7000 feed-z=2000")),
            Map.entry("screw-test", List.of("4h feed-x=15000 from=0 to=800", "2h")),
            Map.entry("screw-test-y", List.of("4h feed-y=15000", "2h")),
            Map.entry("screw-test-z", List.of("4h feed-z=15000", "2h")),
            Map.entry(
                    "spindle-test",
                    List.of(
                            "30min",
                            "2h spindle=6000",
                            "1h",
                            "2h spindle=12000",
                            "1h spindle=3000",
                            "2h",
                            "1h spindle=9000",
                            "2.5h")),
            Map.entry(
                    "mill-production",
                    List.of(
                            "50min spindle=10000 feed-x=12000 feed-y=9000 from=0 to=300",
                            "10min",
                            "70min spindle=4500 feed-x=6000 feed-y=6000 feed-z=9000 from=300 to=750",
                            "40min spindle=11500 feed-z=16000 from=500 to=800",
                            "30min",
                            "60min spindle=7000 feed-x=14000 feed-y=18000 from=100 to=500",
                            "45min spindle=9000 feed-x=15000 feed-z=8000 from=350 to=450",
                            "15min")),
            Map.entry(
                    "screw-production",
                    List.of(
                            "50min feed-x=12000 from=0 to=250",
                            "10min",
                            "70min feed-x=6000 from=300 to=750",
                            "40min feed-x=20000 from=550 to=800",
                            "30min",
                            "60min feed-x=9000 from=100 to=500",
                            "45min feed-x=15000 from=350 to=450",
                            "15min")),
            Map.entry(
                    "warm-up",
                    List.of(
                            "1h",
                            "2h spindle=6000",
                            "1h",
                            "1.5h feed-y=12000",
                            "1.5h spindle=12000 feed-z=4000",
                            "1.5h",
                            "1.5h feed-z=12000",
                            "2h spindle=9000 feed-y=6000",
                            "1h spindle=3000",
                            "2h",
                            "1h spindle=12000 feed-y=10000 feed-z=10000",
                            "1h spindle=4000 feed-z=8000",
                            "1.5h",
                            "1.5h spindle=10000",
                            "1h feed-y=9000 spindle=2000",
                            "3h")),
            Map.entry(
                    "production",
                    List.of(
                            "40min spindle=10000 feed-y=7000 feed-z=3000",
                            "25min spindle=4500 feed-y=3000 feed-z=9000",
                            "15min",
                            "50min spindle=11500 feed-y=9000 feed-z=5000",
                            "30min spindle=7000 feed-y=2000",
                            "20min")),
            Map.entry(
                    "table-warm-up",
                    List.of(
                            "30min",
                            "3h table=600",
                            "2.5h",
                            "2h table=1200",
                            "2h table=200",
                            "2h",
                            "2h table=900",
                            "2h")),
            Map.entry(
                    "table-production",
                    List.of(
                            "50min table=1000 roam=3000",
                            "30min table=300 roam=10000",
                            "20min roam=6000",
                            "70min table=750 roam=3000",
                            "25min table=1150 roam=10000",
                            "45min roam=6000"))));

    /**
     * Speeds are in rpm and feeds in mm/min.
     *
     * @param roam the feed at which the tool cuts all over the table while B swivels
     * @param feedX that of strokes of X, between {@code from} and {@code to}
     * @param chiller the K by which its set point is changed
     */
    record Phase(
            double seconds,
            double spindle,
            double feedY,
            double feedZ,
            double table,
            double roam,
            double chiller,
            double feedX,
            double from,
            double to) {
        /** Those of X, Y and Z. */
        double[] feeds() {
            return new double[] {feedX, feedY, feedZ};
        }
    }

    private final List<Phase> phases;
    private final double seconds;

    /** Reads a programme's name, or phases such as {@code 2h spindle=8000 feed-y=5000}. */
    Duty(Settings settings) {
        List<String> given = settings.has("duty") ? settings.texts("duty") : List.of("production");
        phases = given.stream()
                .flatMap(text -> NAMED.getOrDefault(text, List.of(text)).stream())
                .map(text -> phase(text, settings))
                .toList();
        if (phases.isEmpty()) {
            throw settings.error("duty", "it is empty", "Name a programme, or list phases");
        }
        seconds = phases.stream().mapToDouble(Phase::seconds).sum();
    }

    private static Phase phase(String text, Settings settings) {
        String[] words = text.strip().split("\\s+", -1);
        double seconds = Unit.parse(words[0], "s").orElse(0);
        Map<String, Object> pairs = new HashMap<>();
        Arrays.stream(words)
                .skip(1)
                .map(word -> (word + "=").split("=", -1))
                .forEach(pair -> pairs.put(pair[0], pair[1]));
        if (seconds <= 0) {
            throw settings.error(
                    "duty",
                    Text.quote(text) + " is no programme and no phase",
                    "Choose from " + String.join(", ", NAMED.keySet()) + ", or write a phase like '2h spindle=8000'");
        }
        Settings values = Settings.of(settings.place("duty"), pairs).allow(KEYS.toArray(String[]::new));
        ToIntFunction<String> value = key -> values.integer(key, 0, 30_000, 0);
        if (Math.abs(values.number("to", 800) - values.number("from", 0)) < 1) {
            throw values.error("to", "the stroke is under 1 mm", "Give 'from' and 'to' in mm");
        }
        return new Phase(
                seconds,
                value.applyAsInt("spindle"),
                value.applyAsInt("feed-y"),
                value.applyAsInt("feed-z"),
                value.applyAsInt("table"),
                // As a flag, it means F3000.
                value.applyAsInt("roam") == 1 ? 3000 : value.applyAsInt("roam"),
                Math.max(-20, Math.min(20, values.number("chiller", 0))),
                value.applyAsInt("feed-x"),
                values.number("from", 0),
                values.number("to", 800));
    }

    boolean moves(int axis) {
        return phases.stream().anyMatch(phase -> phase.feeds()[axis] > 0);
    }

    double seconds() {
        return seconds;
    }

    Phase at(double time) {
        double left = time % seconds;
        for (Phase phase : phases) {
            left -= phase.seconds();
            if (left < 0) {
                return phase;
            }
        }
        return phases.get(0);
    }
}
