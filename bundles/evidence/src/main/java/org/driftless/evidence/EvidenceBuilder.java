package org.driftless.evidence;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.calibration.Acceptance;
import org.driftless.calibration.report.Evidence;
import org.driftless.calibration.report.SizeChart;
import org.driftless.engine.Problem;
import org.driftless.engine.memory.Outcome;
import org.driftless.history.Chronicle;
import org.driftless.history.Key;
import org.driftless.history.Key.Kind;
import org.driftless.history.Rows;
import org.jspecify.annotations.Nullable;

/** Collects what a customer's page says from the days of a history. */
public final class EvidenceBuilder {
    private static final DateTimeFormatter SHOWN =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT).withZone(ZoneId.systemDefault());
    /** With no row for so many seconds, Driftless was not running. */
    private static final int SILENCE = 6 * Chronicle.SECONDS;

    private static final String STOPPED = "stopped";

    private final List<Rows> plotted = new ArrayList<>();
    private final List<List<String>> probes = new ArrayList<>();
    private final List<List<String>> interruptions = new ArrayList<>();
    private final List<List<String>> events = new ArrayList<>();
    private final List<Map.Entry<Double, String>> left = new ArrayList<>();
    private final double period;
    private String model = "";
    private String state = "active";
    private String why = "";
    private List<Problem.Code> codes = List.of();
    private @Nullable Instant since;
    private @Nullable Instant last;

    /** The plots get a row in so many seconds. The span's start is null if none was asked for. */
    public EvidenceBuilder(double period, @Nullable Instant from) {
        this.period = period;
        last = from;
    }

    public void add(Rows day) {
        plotted.add(day.thinned(period));
        String[] states = day.texts(Key.STATE);
        String[] problems = day.texts(Key.PROBLEMS);
        String[] models = day.texts(Key.MODEL);
        String[] told = day.texts(Key.EVENTS);
        for (int row = 0; row < day.size(); row++) {
            if (!states[row].isEmpty()) {
                reach(day.time(row));
                enter(day.time(row), states[row], problems[row]);
                if (!models[row].equals(model)) {
                    model = models[row];
                    events.add(List.of(
                            SHOWN.format(day.time(row)), model.isEmpty() ? "no model runs" : "the model is " + model));
                }
            }
            if (!told[row].isEmpty()) {
                events.add(List.of(SHOWN.format(day.time(row)), told[row]));
            }
        }
        day.keys(Kind.LEFT).forEach(key -> addProbes(day, key));
    }

    private static String why(String state, String problems) {
        if (problems.isEmpty()) {
            return state.equals(STOPPED)
                    ? "Driftless was not running, or nothing is stored"
                    : state.equals("active") ? "" : "the mode was set so, or the PLC held the offsets";
        }
        return Chronicle.codes(problems).stream().allMatch(Problem.Code::isPassing) ? "it was starting" : problems;
    }

    private void addProbes(Rows day, Key key) {
        double[] values = day.numbers(key);
        String[] outcomes = day.texts(key.as(Kind.OUTCOME));
        IntStream.range(0, day.size())
                .filter(row -> !Double.isNaN(values[row]) && !outcomes[row].equals(Outcome.REPEAT.toString()))
                .forEach(row -> {
                    if (!Double.isNaN(day.numbers(key.as(Kind.DEVIATION))[row])) {
                        left.add(Map.entry(values[row], key.name() + " at " + SHOWN.format(day.time(row))));
                        return;
                    }
                    probes.add(List.of(
                            SHOWN.format(day.time(row)),
                            day.keys(Kind.PLACE).stream()
                                    .filter(place -> !Double.isNaN(day.numbers(place)[row]))
                                    .map(place -> " " + place.name() + "=" + Text.number(day.numbers(place)[row])
                                            + place.unit())
                                    .collect(Collectors.joining("", key.name(), "")),
                            Text.format("%.1f %s", values[row], key.unit()),
                            outcomes[row]));
                    // One that was set aside counts too: only a person can say that it was a chip.
                    if (key.unit().equals("um") && !outcomes[row].equals(Outcome.DATUM.toString())) {
                        left.add(Map.entry(values[row], key.name() + " at " + SHOWN.format(day.time(row))));
                    }
                });
    }

    private void reach(Instant time) {
        if (last != null && last.plusSeconds(SILENCE).isBefore(time)) {
            enter(last, STOPPED, "");
        }
        last = time;
    }

    /** A cause keeps its entry while only its figures change. */
    private void enter(Instant time, String now, String problems) {
        List<Problem.Code> causes = Chronicle.codes(problems).stream()
                .filter(code -> !code.isPassing())
                .toList();
        if (!now.equals(state) || !causes.equals(codes)) {
            if (since != null && !state.equals("active")) {
                interruptions.add(List.of(SHOWN.format(since), SHOWN.format(time), state, why));
            }
            state = now;
            why = why(now, problems);
            codes = causes;
            since = time;
        }
    }

    /** It passes if every probe lay within the tolerance. What no probe saw is not judged, and it says so. */
    public Acceptance accept(double tolerance) {
        Acceptance probed = Acceptance.of(tolerance, left.stream());
        return new Acceptance(
                probed.passes(),
                probed.text() + " That is from " + left.size() + (left.size() == 1 ? " probe" : " probes")
                        + "; what was left between them is not known.");
    }

    /** The end is the span's, if one was asked for. */
    public Evidence build(String machine, Optional<Instant> end) {
        end.ifPresent(this::reach);
        enter(requireNonNull(last), "active", "");
        Rows rows = Rows.join(plotted);
        probes.sort(Comparator.comparing(probe -> probe.get(0)));
        return new Evidence(
                machine,
                SHOWN.format(rows.time(0)),
                SHOWN.format(rows.time(rows.size() - 1)),
                Arrays.stream(rows.millis())
                        .mapToDouble(at -> (double) (at - rows.millis()[0]) / 1e3)
                        .toArray(),
                curves(rows, offsets(rows)::contains),
                curves(rows, key -> key.kind() == Kind.LEFT),
                curves(
                        rows,
                        key -> key.kind() == Kind.SIGNAL && Unit.of(key.unit()).isTemperature()),
                probes,
                interruptions,
                events,
                rows.keys(Kind.DEVIATION).stream()
                        .map(size -> chart(rows, size))
                        .toList());
    }

    private static SizeChart chart(Rows rows, Key size) {
        double[] deviations = rows.numbers(size);
        Rows parts = rows.select(IntStream.range(0, rows.size()).filter(row -> !Double.isNaN(deviations[row])));
        double[] time = Arrays.stream(parts.millis())
                .mapToDouble(at -> (double) (at - rows.millis()[0]) / 1e3)
                .toArray();
        double[] edges = parts.numbers(new Key(Kind.EDGE, size.name(), ""));
        int last = parts.size() - 1;
        return new SizeChart(
                size.name(),
                time,
                parts.numbers(size),
                parts.numbers(size.as(Kind.LOW))[last],
                parts.numbers(size.as(Kind.HIGH))[last],
                parts.numbers(size.as(Kind.HEAT)),
                parts.numbers(size.as(Kind.WEAR)),
                IntStream.rangeClosed(1, last)
                        .filter(part -> edges[part] != edges[part - 1])
                        .mapToDouble(part -> time[part])
                        .toArray());
    }

    /** A table is shown at some of its knots, since its value where the tool was says more of the tool than of the heat. */
    private static List<Key> offsets(Rows rows) {
        return rows.keys(Kind.APPLIED).stream()
                .flatMap(applied -> {
                    List<Key> knots = rows.keys(Kind.KNOT).stream()
                            .filter(knot -> knot.name().startsWith(applied.name() + " at "))
                            .toList();
                    return knots.isEmpty()
                            ? Stream.of(applied.as(Kind.REQUESTED), applied)
                            : IntStream.rangeClosed(0, 4)
                                    .mapToObj(quarter -> knots.get(quarter * (knots.size() - 1) / 4));
                })
                .toList();
    }

    private static Map<String, double[]> curves(Rows rows, Predicate<Key> wanted) {
        Map<String, double[]> curves = new LinkedHashMap<>();
        rows.numbers().keySet().stream().filter(wanted).forEach(key -> curves.put(key.title(), rows.numbers(key)));
        return curves;
    }
}
