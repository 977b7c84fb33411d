package org.driftless.cli.home;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.calibration.Acceptance;
import org.driftless.engine.machine.Machine;
import org.driftless.evidence.EvidenceBuilder;
import org.driftless.files.Csv;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import org.driftless.history.Chronicle;
import org.driftless.history.History;
import org.driftless.history.Key;
import org.driftless.history.Rows;
import org.driftless.history.Span;
import org.driftless.history.Timeline;
import org.driftless.history.Times;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "log",
        description = "Print what a home read, asked for and applied, as CSV or as a page for the customer.")
public final class LogCommand extends HomeCommand {
    private static final DateTimeFormatter ISO =
            DateTimeFormatter.ISO_OFFSET_DATE_TIME.withZone(ZoneId.systemDefault());

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "ISO 8601, or as in '8h ago'. Default: the oldest that is kept.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME")
    @Nullable
    String to;

    @Option(
            names = "--period",
            paramLabel = "10s",
            description = "Print one row in this time, and those with probes. Default: all.")
    @Nullable
    String period;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a page: offsets, probes, and each time that it was not active.")
    @Nullable
    Path report;

    @Option(
            names = "--tolerance",
            paramLabel = "8um",
            description =
                    "Fail if a measurement found more left than this, if there was none, or if the record is damaged.")
    @Nullable
    String tolerance;

    @Option(
            names = "--timeline",
            description =
                    "In place of the rows, print each span of time with its state and the causes. A stop and a damaged record are states too.")
    boolean spans;

    @Override
    protected void run() throws IOException {
        History history = new History(home());
        Settings file = machineFile();
        Instant now = file.has("time-lapse")
                ? history.endOr(services().clock().now())
                : services().clock().now();
        Optional<Instant> start = Optional.ofNullable(from).map(text -> Times.parse(text, now, "--from"));
        Optional<Instant> end = Optional.ofNullable(to).map(text -> Times.parse(text, now, "--to"));
        double step = period == null ? 0 : positive("--period", period, "s");
        Optional<Double> most = Optional.ofNullable(tolerance).map(text -> positive("--tolerance", text, "um"));
        Function<Consumer<String>, Stream<Rows>> days =
                notes -> history.read(start.orElse(Instant.MIN), end.orElse(Instant.MAX), notes);
        // The machine file may have changed, so the columns are known only after a first pass.
        Set<Key> keys = new LinkedHashSet<>();
        Instant[] first = {now};
        Instant[] last = {now};
        int count = days.apply(note -> warn(List.of(note)))
                .mapToInt(day -> {
                    keys.addAll(day.numbers().keySet());
                    keys.addAll(day.texts().keySet());
                    first[0] = Collections.min(List.of(first[0], day.time(0)));
                    last[0] = Collections.max(
                            List.of(last[0], day.time(day.size() - 1).plusMillis(1)));
                    return day.size();
                })
                .sum();
        keys.removeIf(key -> !key.isShown());
        Instant since = start.orElse(first[0]);
        Instant until = end.filter(last[0]::isAfter).orElse(last[0]);
        boolean isJudged = spans || report != null || most.isPresent();
        if (count == 0
                && !(isJudged
                        && since.isBefore(until)
                        && history.firstFrom(Instant.MIN).isPresent())) {
            throw new InputException(
                    home().toString(),
                    "its history has nothing from that span",
                    "Check --from and --to; it keeps a year of what 'driftless run' did");
        }
        List<Key> numbers = keys.stream()
                .filter(key -> !key.isText())
                .sorted(Comparator.comparing(key -> key.kind() == Key.Kind.ASKED
                        ? Key.Kind.HOLDER
                        : key.kind() == Key.Kind.REFERENCE ? Key.Kind.SINCE : key.kind()))
                .toList();
        List<Key> texts = keys.stream()
                .filter(Key::isText)
                .sorted(Comparator.comparing(key -> !key.name().isEmpty()))
                .toList();
        Optional<Timeline> timeline = isJudged ? Optional.of(Timeline.of(history, since, until)) : Optional.empty();
        Optional<EvidenceBuilder> evidence =
                timeline.map(own -> new EvidenceBuilder(own, (double) count * Chronicle.SECONDS / 20_000));
        Optional<Csv> csv = spans
                ? Optional.empty()
                : Optional.of(new Csv(
                        out,
                        "time",
                        Stream.concat(numbers.stream(), texts.stream())
                                .map(Key::title)
                                .toList()));
        days.apply(note -> {}).forEachOrdered(day -> {
            csv.ifPresent(table -> print(table, step == 0 ? day : day.thinned(step), numbers, texts));
            evidence.ifPresent(builder -> builder.add(day));
        });
        timeline.filter(any -> spans).ifPresent(this::print);
        Optional<Acceptance> acceptance = evidence.flatMap(builder -> most.map(builder::accept));
        if (report != null) {
            requireApart(report, List.of(home().resolve(Machine.FILE)));
            SafeFiles.save(
                    report,
                    evidence.orElseThrow()
                            .build(file.text(
                                    "name",
                                    String.valueOf(
                                            home().toAbsolutePath().normalize().getFileName())))
                            .html(acceptance));
        }
        acceptance.ifPresent(result -> {
            err.println(Text.printable(result.text()));
            status = result.passes() ? 0 : 1;
        });
    }

    private void print(Timeline timeline) {
        Csv csv = new Csv(out, "from", List.of("to", "state", "codes", "why"));
        timeline.spans()
                .forEach(span -> csv.row(
                        ISO.format(span.from()),
                        new double[0],
                        ISO.format(span.to()),
                        span.state().toString(),
                        span.causes().stream()
                                .map(Span.Cause::code)
                                .filter(code -> !code.isEmpty())
                                .distinct()
                                .collect(Collectors.joining(" ")),
                        String.join("; ", Span.why(List.of(span)))));
    }

    /** The past stays readable whatever has become of the machine file. */
    private Settings machineFile() {
        try {
            return Yaml.read(home().resolve(Machine.FILE));
        } catch (InputException unreadable) {
            return Settings.of(Machine.FILE, Map.of());
        }
    }

    private static void print(Csv csv, Rows rows, List<Key> numberKeys, List<Key> textKeys) {
        List<double[]> numbers = numberKeys.stream().map(rows::numbers).toList();
        List<String[]> texts = textKeys.stream().map(rows::texts).toList();
        IntStream.range(0, rows.size())
                .forEach(row -> csv.row(
                        ISO.format(rows.time(row)),
                        numbers.stream().mapToDouble(column -> column[row]).toArray(),
                        texts.stream().map(column -> column[row]).toArray(String[]::new)));
    }
}
