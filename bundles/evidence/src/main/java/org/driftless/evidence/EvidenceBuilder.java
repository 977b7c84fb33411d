package org.driftless.evidence;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.Text;
import org.driftless.api.Unit;
import org.driftless.calibration.Acceptance;
import org.driftless.calibration.report.Evidence;
import org.driftless.calibration.report.SizeChart;
import org.driftless.engine.memory.Outcome;
import org.driftless.history.Key;
import org.driftless.history.Key.Kind;
import org.driftless.history.Rows;
import org.driftless.history.Timeline;

/** Collects what a customer's page says from the days of a history. */
public final class EvidenceBuilder {
    private final List<Rows> plotted = new ArrayList<>();
    private final List<List<String>> probes = new ArrayList<>();
    private final List<List<String>> events = new ArrayList<>();
    private final List<Map.Entry<Double, String>> left = new ArrayList<>();
    private final Timeline timeline;
    private final double period;
    private String model = "";

    /** The plots get a row in so many seconds. */
    public EvidenceBuilder(Timeline timeline, double period) {
        this.timeline = timeline;
        this.period = period;
    }

    public void add(Rows day) {
        plotted.add(day.thinned(period));
        String[] states = day.texts(Key.STATE);
        String[] models = day.texts(Key.MODEL);
        String[] told = day.texts(Key.EVENTS);
        for (int row = 0; row < day.size(); row++) {
            if (!states[row].isEmpty() && !models[row].equals(model)) {
                model = models[row];
                events.add(List.of(
                        Wording.of(day.time(row)), model.isEmpty() ? "no model runs" : "the model is " + model));
            }
            if (!told[row].isEmpty()) {
                events.add(List.of(Wording.of(day.time(row)), told[row]));
            }
        }
        day.keys(Kind.LEFT).forEach(key -> addProbes(day, key));
    }

    private void addProbes(Rows day, Key key) {
        double[] values = day.numbers(key);
        String[] outcomes = day.texts(key.as(Kind.OUTCOME));
        IntStream.range(0, day.size())
                .filter(row -> !Double.isNaN(values[row]) && !outcomes[row].equals(Outcome.REPEAT.toString()))
                .forEach(row -> {
                    if (!Double.isNaN(day.numbers(key.as(Kind.DEVIATION))[row])) {
                        left.add(Map.entry(values[row], key.name() + " at " + Wording.of(day.time(row))));
                        return;
                    }
                    probes.add(List.of(
                            Wording.of(day.time(row)),
                            day.keys(Kind.PLACE).stream()
                                    .filter(place -> !Double.isNaN(day.numbers(place)[row]))
                                    .map(place -> " at " + place.name() + " " + Text.number(day.numbers(place)[row])
                                            + " " + place.unit())
                                    .collect(Collectors.joining("", key.name(), "")),
                            Text.format("%.1f %s", values[row], Wording.unit(key.unit())),
                            Wording.ofOutcome(outcomes[row])));
                    // One that was set aside counts too: only a person can say that it was a chip.
                    if (key.unit().equals("um") && !outcomes[row].equals(Outcome.DATUM.toString())) {
                        left.add(Map.entry(values[row], key.name() + " at " + Wording.of(day.time(row))));
                    }
                });
    }

    /** It passes if every measurement lay within the tolerance, and nothing is known to be lost. It says what it rests on. */
    public Acceptance accept(double tolerance) {
        Acceptance measured = Acceptance.of(tolerance, left.stream());
        boolean whole = timeline.damage().isEmpty();
        String verdict = whole
                ? measured.text()
                : "FAIL: the record is damaged (" + Text.firstOf(timeline.damage(), 3) + "). Of what remains,"
                        + measured.text().replaceFirst("^\\w+:", "");
        return new Acceptance(
                whole && measured.passes(),
                verdict + " That is from " + Wording.count(left.size(), "measurement")
                        + "; what was left between measurements is not known. " + Wording.summary(timeline));
    }

    private double seconds(Instant time) {
        return (double) Duration.between(timeline.from(), time).toMillis() / 1e3;
    }

    private double[] seconds(Rows rows) {
        return IntStream.range(0, rows.size())
                .mapToDouble(row -> seconds(rows.time(row)))
                .toArray();
    }

    public Evidence build(String machine) {
        Rows rows = Rows.join(plotted);
        probes.sort(Comparator.comparing(probe -> probe.get(0)));
        return new Evidence(
                machine,
                Wording.of(timeline.from()),
                seconds(timeline.to()),
                Wording.summary(timeline),
                timeline.damage(),
                timeline.spans().stream()
                        .map(span -> new Evidence.Stretch(
                                seconds(span.from()),
                                seconds(span.to()),
                                span.state().toString(),
                                Wording.of(span.state()),
                                span.isGap()))
                        .toList(),
                seconds(rows),
                curves(rows, offsets(rows)::contains),
                curves(
                        rows,
                        key -> key.kind() == Kind.LEFT
                                && rows.keys(Kind.DEVIATION).stream()
                                        .noneMatch(size -> size.name().equals(key.name()))),
                curves(
                        rows,
                        key -> key.kind() == Kind.SIGNAL && Unit.of(key.unit()).isTemperature()),
                probes,
                timeline.interruptions().stream().map(Wording::interruption).toList(),
                events,
                rows.keys(Kind.DEVIATION).stream()
                        .map(size -> chart(rows, size))
                        .toList());
    }

    private SizeChart chart(Rows rows, Key size) {
        double[] deviations = rows.numbers(size);
        Rows parts = rows.select(IntStream.range(0, rows.size()).filter(row -> !Double.isNaN(deviations[row])));
        double[] time = seconds(parts);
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

    /** By unit. A sensor's readings count only while it was believed, since a broken one would flatten the others. */
    private static List<Evidence.Curves> curves(Rows rows, Predicate<Key> wanted) {
        Map<String, Map<String, double[]>> byUnit = new LinkedHashMap<>();
        rows.numbers().keySet().stream()
                .filter(wanted)
                .forEach(key -> byUnit.computeIfAbsent(key.unit(), unit -> new LinkedHashMap<>())
                        .put(
                                key.name().replace('=', ' ')
                                        + (key.kind() == Kind.REQUESTED
                                                ? " asked for"
                                                : key.kind() == Kind.APPLIED ? " applied" : ""),
                                rows.believed(key)));
        return byUnit.entrySet().stream()
                .map(one -> new Evidence.Curves(one.getKey(), one.getValue()))
                .toList();
    }
}
