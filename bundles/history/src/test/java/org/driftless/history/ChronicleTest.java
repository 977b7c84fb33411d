package org.driftless.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.driftless.engine.Problem;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.memory.ProbeBook;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the statuses of a cycle of 500 ms to the rows, and to what is read from them. */
class ChronicleTest {
    private static final Instant START = Instant.parse("2026-03-17T08:00:00Z");

    @TempDir
    Path home;

    private Chronicle chronicle;
    private double seconds;

    @BeforeEach
    void start() {
        chronicle =
                new Chronicle(new History(home), () -> new ProbeBook(List.of(), Map.of()), () -> 1e9, Assertions::fail);
    }

    /** The function gives the offset at each time. */
    private void runUntil(double end, String state, Mode mode, DoubleUnaryOperator offset, Problem... problems) {
        for (; seconds < end; seconds += 0.5) {
            double applied = offset.applyAsDouble(seconds);
            chronicle.accept(new Status(
                    "mill",
                    0,
                    at(seconds),
                    state,
                    mode,
                    Optional.empty(),
                    Optional.empty(),
                    Map.of(),
                    List.of(),
                    List.of(new Status.OffsetStatus("Z", applied, applied, 100, true)),
                    List.of(),
                    List.of(problems),
                    List.of()));
        }
    }

    private void runUntil(double end, Problem... problems) {
        runUntil(end, problems.length == 0 ? "active" : "degraded", Mode.ACTIVE, time -> 0, problems);
    }

    private static Instant at(double seconds) {
        return START.plusMillis(Math.round(1e3 * seconds));
    }

    private static Problem open(String signal, String cause) {
        return new Problem(Problem.Code.SIGNAL_OUT_OF_RANGE, "signal " + signal, cause, "", Optional.empty());
    }

    private double[] rowTimes() {
        return Arrays.stream(Rows.join(new History(home)
                                .read(Instant.MIN, Instant.MAX, Assertions::fail)
                                .toList())
                        .millis())
                .mapToDouble(millis -> (double) (millis - START.toEpochMilli()) / 1e3)
                .toArray();
    }

    @Test
    void aRowComesEveryTenSecondsAndWithEachChangeAndEvent() {
        runUntil(13.5);
        runUntil(24, open("T", "it reads 850"));
        chronicle.tell("something");
        runUntil(31, open("T", "it reads 851"));
        assertThat(rowTimes()).containsExactly(0, 10, 13.5, 20, 24, 30);
    }

    @Test
    void whatFlapsGetsARowASecondAtMost() {
        for (int cycle = 1; cycle <= 40; cycle++) {
            runUntil(cycle / 2.0, open("T" + cycle, "it reads 850"));
        }
        assertThat(rowTimes())
                .containsExactly(IntStream.range(0, 20).asDoubleStream().toArray());
    }

    /** It ramps by 2 µm/s from second 12 to 18. */
    @Test
    void aLateMeasurementFindsTheOffsetOfItsTimeAlsoOnARampButNotInAStop() {
        runUntil(40, "active", Mode.ACTIVE, time -> -2 * Math.max(0, Math.min(6, time - 12)));
        Cuttings past = new Cuttings(new History(home), at(600));
        assertThat(past.at(at(15)).orElseThrow().applied()).containsEntry("Z", -6.0);
        assertThat(past.at(at(35)).orElseThrow().applied()).containsEntry("Z", -12.0);
        assertThat(past.at(at(300))).isEmpty();
    }

    @Test
    void theTimelineGivesEachStateItsCausesAndAStopItsLength() {
        runUntil(60);
        runUntil(80, open("T", "it reads 850"));
        runUntil(100, open("T", "it reads 851"), open("U", "it reads -200"));
        runUntil(120, "hold", Mode.HOLD, time -> 0, open("T", "it reads 851"));
        runUntil(141);
        seconds = 180;
        start();
        runUntil(201);
        Timeline timeline = Timeline.of(new History(home), START, at(200));
        assertThat(timeline.spans())
                .extracting(span -> span.state() + " for " + span.length().toSeconds() + " " + Span.why(List.of(span)))
                .containsExactly(
                        "active for 60 []",
                        "degraded for 40 [signal T: it reads 850, signal U: it reads -200]",
                        "hold for 20 [the operator held the offsets]",
                        "active for 20 []",
                        "stopped for 40 [Driftless was not running]",
                        "active for 20 []");
        assertThat(timeline.share(Span.State.ACTIVE)).isEqualTo(0.5);
        assertThat(timeline.interruptions()).extracting(List::size).containsExactly(2, 1);
    }
}
