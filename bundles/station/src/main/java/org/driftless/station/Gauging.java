package org.driftless.station;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.engine.Cutting;
import org.driftless.engine.Engine;
import org.driftless.engine.GaugeResult;
import org.driftless.engine.Receipt;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Size;
import org.driftless.engine.memory.Command;
import org.driftless.engine.memory.Gauged;
import org.driftless.engine.memory.ProbeBook;
import org.driftless.history.Cuttings;
import org.driftless.history.History;
import org.driftless.station.gauge.FileResult;
import org.driftless.station.gauge.ResultsFolder;

/** Gives each gauged size to the engine with the state of the machine at its cut, whichever way it has come. */
public final class Gauging {
    /** Each gauge but one has a bias to learn. */
    private static final int MOST_GAUGES = 4;

    private final Engine engine;
    private final Supplier<Machine> machine;
    private final History history;
    private final Supplier<ProbeBook> book;

    Gauging(Engine engine, Supplier<Machine> machine, History history, Supplier<ProbeBook> book) {
        this.engine = engine;
        this.machine = machine;
        this.history = history;
        this.book = book;
    }

    Optional<Size> size(String name) {
        return machine.get().sizes().stream()
                .filter(size -> size.name().equals(name))
                .findAny();
    }

    /** Completes with what became of it. Throws an {@link InputException} if it cannot be placed. */
    public Future<Receipt> take(GaugeResult result) {
        return take(result, new Cuttings(history, engine.status().time()));
    }

    private Future<Receipt> take(GaugeResult result, Cuttings past) {
        String place = "size " + result.size();
        Size size = size(result.size())
                .orElseThrow(() -> InputException.unknown(
                        "request",
                        "size",
                        result.size(),
                        machine.get().document().section("sizes").keys()));
        List<String> gauges = Stream.concat(
                        book.get().since(size.name(), Command.Kind.FORGET).stream()
                                .flatMap(one -> one.gauged().stream())
                                .map(Gauged::gauge),
                        Stream.of(result.gauge()))
                .distinct()
                .toList();
        if (gauges.size() > MOST_GAUGES || !result.gauge().matches("[\\p{L}\\p{N} ._-]{0,40}")) {
            throw new InputException(
                    place,
                    Text.quote(result.gauge()) + " is no gauge's name, or one more than " + MOST_GAUGES,
                    "Use a short name of letters and digits; there are " + Text.printable(gauges.toString()));
        }
        Cutting now = Cutting.of(engine.status());
        Optional<Cutting> cutting = result.cut().isPresent()
                ? past.at(result.cut().get())
                : result.part().isEmpty()
                        ? Optional.of(now)
                        : past.ofPart(size, result.part().getAsDouble())
                                .or(() -> Optional.of(now)
                                        .filter(any -> now.countOf(size)
                                                == result.part().getAsDouble()));
        return engine.gauge(
                size,
                result,
                cutting.orElseThrow(() -> result.cut().isPresent()
                        ? new InputException(
                                place,
                                "the history does not say what was applied at "
                                        + result.cut().get(),
                                "Check the time and its zone with 'driftless log'")
                        : new InputException(
                                place,
                                "no tool of it has counted part "
                                        + Text.number(result.part().getAsDouble()) + " in the last days",
                                "Give the count that its tool's 'parts' signal showed, or the time of the cut")));
    }

    /** Takes what the wired gauges have sent. The notes tell of any that moves nothing. */
    void takeWired(Consumer<String> notes) {
        for (Optional<GaugeResult> result = engine.pollGauges(); result.isPresent(); result = engine.pollGauges()) {
            try {
                Future<?> unused = take(result.get());
            } catch (InputException refusal) {
                notes.accept(Text.reason(refusal));
            }
        }
    }

    /** Whether a file's results could be placed now. */
    boolean isReady() {
        return machine.get().document().has("sizes") && engine.status().model().isPresent();
    }

    /** As a {@link ResultsFolder.Taker}. */
    List<String> takeFile(List<FileResult> results, String gauge, String hash) {
        Cuttings past = new Cuttings(history, engine.status().time());
        List<Size> sizes = machine.get().sizes();
        List<String> unused = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            FileResult one = results.get(i);
            try {
                Size size = sizes.stream()
                        .filter(own -> one.names().contains(own.characteristic()))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                Text.quote(String.join(" ", one.names())),
                                "unknown characteristic",
                                "If it is a size, give that its 'characteristic'"));
                if (!Double.isFinite(one.value())) {
                    throw new InputException("size " + size.name(), "its value is invalid", "It moves nothing");
                }
                Future<?> unusedReceipt = take(
                        placed(one, size, one.gauge().isEmpty() ? gauge : one.gauge(), hash + ":" + i, past), past);
            } catch (InputException refusal) {
                unused.add(one.place() + ": " + Text.reason(refusal));
            }
        }
        if (unused.size() == results.size()) {
            throw new InputException(
                    "none of its values is of use",
                    Text.firstOf(unused, 3).replaceFirst("\\.$", ""),
                    "Mend that, and drop it in again");
        }
        return unused;
    }

    /** By its number if a tool has counted that, since a gauge may number parts in its own way. Or else by when it was measured. */
    private GaugeResult placed(FileResult one, Size size, String gauge, String source, Cuttings past) {
        Instant now = engine.status().time();
        boolean counted = one.part().isPresent()
                && past.ofPart(size, one.part().getAsDouble()).isPresent();
        Instant measured = one.measured().orElse(now);
        if (measured.isAfter(now.plus(Duration.ofMinutes(5)))) {
            throw new InputException(
                    "size " + size.name(),
                    "it was measured at " + measured + ", which is in the future",
                    "Set the gauge's clock");
        }
        return new GaugeResult(
                size.name(),
                one.value(),
                gauge,
                source,
                counted ? one.part() : OptionalDouble.empty(),
                Optional.of((measured.isAfter(now) ? now : measured).minusMillis((long) (1e3 * size.delay())))
                        .filter(cut -> !counted && (one.measured().isPresent() || size.delay() > 0)));
    }
}
