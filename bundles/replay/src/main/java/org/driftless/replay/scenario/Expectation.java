package org.driftless.replay.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.calibration.Scores;
import org.driftless.engine.Problem;
import org.driftless.engine.RunState;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Offset;

/** What must hold over a span. A state, a problem and the word are checked in every cycle, and what is left in every row that has it. */
final class Expectation {
    private static final List<String> STATES = Stream.concat(
                    Arrays.stream(RunState.values()).map(RunState::toString), Stream.of(Moment.STOPPED))
            .toList();
    private static final List<String> CODES =
            Arrays.stream(Problem.Code.values()).map(Problem.Code::toString).toList();
    private static final List<String> OF_CYCLES = List.of("state", "problem", "no-problem", "word");
    private static final List<String> OF_ROWS = List.of("within", "rms", "inside-band");

    private final Settings entry;
    private final Span span;
    private final String measured;
    private final String unit;

    /** Each says what happened instead, or nothing. */
    private final List<Function<Moment, Optional<String>>> checks = new ArrayList<>();

    private Optional<String> failure = Optional.empty();

    Expectation(Settings entry, Machine machine, Log log) {
        this.entry = entry.allow(
                "from",
                "to",
                "state",
                "problem",
                "no-problem",
                "word",
                "offset",
                "size",
                "within",
                "rms",
                "inside-band");
        span = new Span(Span.time(entry, "from", 0), Span.time(entry, "to", Double.POSITIVE_INFINITY));
        if (span.to() < span.from()) {
            throw entry.error("to", "it is before 'from'", "Count both from the log's first row");
        } else if (Stream.concat(OF_CYCLES.stream(), OF_ROWS.stream()).noneMatch(entry::has)) {
            throw entry.error(
                    "offset",
                    "nothing is expected here",
                    "Add one of " + String.join(", ", OF_CYCLES) + "; or an offset with "
                            + String.join(" or ", OF_ROWS));
        }
        boolean ofRows =
                entry.has("offset") || entry.has("size") || OF_ROWS.stream().anyMatch(entry::has);
        measured = ofRows
                ? TimedEvent.known(entry, entry.has("size") ? "size" : "offset", Scenario.measurable(machine))
                : "";
        unit = machine.offsets().stream()
                .filter(offset -> offset.name().equals(measured))
                .map(Offset::unit)
                .findAny()
                .orElse("um");
        if (ofRows) {
            readLimits(log);
        }
        if (entry.has("inside-band") && machine.document().section("sizes").has(measured)) {
            throw entry.error("inside-band", "a size has no band", "Use 'within' or 'rms'");
        }
        readChecks(machine);
    }

    private void readLimits(Log log) {
        if (OF_ROWS.stream().noneMatch(entry::has)) {
            throw entry.error(
                    "within",
                    "nothing is expected of " + Text.quote(measured),
                    "Add one of " + String.join(", ", OF_ROWS));
        } else if (log.find(measured).isEmpty()) {
            throw entry.error(
                    "offset",
                    "the log has no column " + Text.quote(measured) + " with its error",
                    "Add one, or name it under 'columns'");
        }
        Stream.of("within", "rms").filter(entry::has).forEach(key -> entry.positive(key, unit));
        if (entry.has("inside-band") && !(share() > 0 && share() <= 100)) {
            throw entry.error("inside-band", "this is no share of the rows", "Write it like 90%");
        }
    }

    private double share() {
        Matcher percent = Pattern.compile("(\\d{1,3}(?:\\.\\d{1,6})?) ?%").matcher(entry.text("inside-band"));
        return percent.matches() ? Double.parseDouble(percent.group(1)) : Double.NaN;
    }

    private void readChecks(Machine machine) {
        if (entry.has("state")) {
            List<String> states = names("state", STATES);
            checks.add(now -> unless(
                    states.contains(now.state()), () -> "the state was " + now.state() + because(now.problems())));
        }
        for (String code : names("problem", CODES)) {
            checks.add(now -> unless(
                    !with(now, code).isEmpty(),
                    () -> "there was no " + code + ", and the state was " + now.state() + because(now.problems())));
        }
        for (String code : names(
                "no-problem", Stream.concat(CODES.stream(), Stream.of("any")).toList())) {
            checks.add(now ->
                    unless(with(now, code).isEmpty(), () -> "there was a problem" + because(with(now, code))));
        }
        if (entry.has("word")) {
            int word = entry.integer("word", 0, Short.MAX_VALUE, 0);
            if (machine.plc().status().isEmpty()) {
                throw entry.error("word", "the machine file has no status word", "Add 'status' to its section 'plc'");
            }
            checks.add(now -> unless(
                    now.word() == word, () -> "the word was " + Text.number(now.word()) + because(now.problems())));
        }
    }

    private List<String> names(String key, List<String> known) {
        if (entry.has(key) && entry.texts(key).isEmpty()) {
            throw entry.error(key, "the list is empty", "Name at least one");
        }
        for (String name : entry.texts(key)) {
            if (!known.contains(name)) {
                throw InputException.unknown(entry.place(key), key.equals("state") ? key : "problem", name, known);
            }
        }
        return entry.texts(key);
    }

    private static List<Problem> with(Moment now, String code) {
        return now.problems().stream()
                .filter(problem ->
                        code.equals("any") || problem.code().toString().equals(code))
                .toList();
    }

    private static String because(List<Problem> problems) {
        return problems.isEmpty()
                ? ""
                : " ("
                        + Text.firstOf(
                                problems.stream()
                                        .map(problem ->
                                                problem.code() + ", " + problem.subject() + ": " + problem.cause())
                                        .toList(),
                                2)
                        + ")";
    }

    private static Optional<String> unless(boolean holds, Supplier<String> instead) {
        return holds ? Optional.empty() : Optional.of(instead.get());
    }

    /** A span that lies between two cycles is judged by the second. */
    void observe(Moment now, double cycle) {
        if (failure.isEmpty()
                && (span.has(now.time()) || (span.from() > now.time() - cycle && span.to() <= now.time()))) {
            failure = checks.stream()
                    .flatMap(check -> check.apply(now).stream())
                    .findFirst()
                    .map(instead -> "at " + Span.clock(now.time()) + " " + instead);
        }
    }

    Finding conclude(Trace trace) {
        double[] left = trace.left.getOrDefault(measured, trace.time);
        int[] rows = IntStream.range(0, left.length)
                .filter(row -> span.has(trace.time[row])
                        && !Double.isNaN(trace.errors.getOrDefault(measured, trace.time)[row]))
                .toArray();
        String what = entry.without("from", "to").keys().stream()
                        .map(key -> key + " " + String.join(" or ", entry.texts(key)))
                        .collect(Collectors.joining(", "))
                + span;
        if (rows.length == 0) {
            return new Finding(
                    TimedEvent.placeOf(entry),
                    what,
                    false,
                    "the span holds no row" + (measured.isEmpty() ? "" : " with " + measured) + "; the log ends at "
                            + Span.clock(trace.time[left.length - 1]));
        } else if (failure.isPresent() || measured.isEmpty()) {
            return new Finding(TimedEvent.placeOf(entry), what, failure.isEmpty(), failure.orElse(""));
        }
        int worst = Arrays.stream(rows)
                .reduce((one, other) ->
                        Math.abs(left[other]) <= Math.abs(left[one]) || Double.isNaN(left[one]) ? one : other)
                .orElseThrow();
        double rms =
                Scores.rms(Arrays.stream(rows).mapToDouble(row -> left[row]).toArray());
        double[] band = trace.bands.getOrDefault(measured, new double[left.length]);
        double inside = 100.0
                * Arrays.stream(rows)
                        .filter(row -> Math.abs(left[row]) <= band[row])
                        .count()
                / rows.length;
        return new Finding(
                TimedEvent.placeOf(entry),
                what,
                Math.abs(left[worst]) <= most("within")
                        && rms <= most("rms")
                        && (!entry.has("inside-band") || inside >= share()),
                Text.format(
                                "at %s %.2f %s were left, the most of %d rows; %.2f RMS",
                                Span.clock(trace.time[worst]), left[worst], unit, rows.length, rms)
                        + (entry.has("inside-band") ? Text.format(", %.1f %% inside the band", inside) : ""));
    }

    private double most(String key) {
        return entry.has(key) ? entry.positive(key, unit) : Double.POSITIVE_INFINITY;
    }
}
