package org.driftless.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.driftless.calibration.Acceptance;
import org.driftless.history.Key;
import org.driftless.history.Rows;
import org.driftless.history.Span;
import org.driftless.history.Timeline;
import org.junit.jupiter.api.Test;

class EvidenceBuilderTest {
    private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");
    private static final Key LEFT = new Key(Key.Kind.LEFT, "Z", "um");

    private static Rows probe(int seconds, double left, String outcome) {
        return Rows.of(START.plusSeconds(seconds), Map.of(LEFT, left, LEFT.as(Key.Kind.OUTCOME), outcome));
    }

    private static Span span(int from, int to, Span.State state, String... causes) {
        return new Span(
                START.plusSeconds(from),
                START.plusSeconds(to),
                state,
                Arrays.stream(causes)
                        .map(cause -> new Span.Cause(
                                START.plusSeconds(from),
                                START.plusSeconds(to),
                                cause.split("=", 2)[0],
                                cause.split("=", 2)[1]))
                        .toList());
    }

    private static EvidenceBuilder of(List<String> damage, List<Span> spans, Rows... rows) {
        EvidenceBuilder evidence = new EvidenceBuilder(
                new Timeline(START, spans.get(spans.size() - 1).to(), spans, damage), 10);
        evidence.add(Rows.join(List.of(rows)));
        return evidence;
    }

    private static EvidenceBuilder active(Rows... rows) {
        return of(List.of(), List.of(span(0, 60, Span.State.ACTIVE)), rows);
    }

    @Test
    void aProbeThatWasSetAsideCountsAndADatumDoesNot() {
        EvidenceBuilder evidence = active(probe(1, 0, "datum"), probe(2, 3, "lesson"), probe(3, -14, "set-aside"));
        assertThat(evidence.accept(8).text()).contains("FAIL", "-14.00 um", "from 2 measurements", "active throughout");
        assertThat(evidence.accept(15).passes()).isTrue();
        assertThat(active(probe(1, 0, "datum")).accept(8).passes()).isFalse();
        assertThat(evidence.build("mill").probes().toString()).doesNotContain("lesson", "set-aside");
    }

    @Test
    void knownDamageNeverPasses() {
        Acceptance verdict = of(
                        List.of("1 measurement is lost"),
                        List.of(span(0, 60, Span.State.ACTIVE)),
                        probe(2, 3, "lesson"))
                .accept(8);
        assertThat(verdict.passes()).isFalse();
        assertThat(verdict.text())
                .startsWith("FAIL")
                .contains("damaged", "from 1 measurement;")
                .doesNotContain("PASS");
    }

    @Test
    void aStopAndTheStartAfterItAreOneInterruption() {
        EvidenceBuilder evidence = of(
                List.of(),
                List.of(
                        span(0, 7200, Span.State.ACTIVE),
                        span(7200, 53_990, Span.State.STOPPED, "=it was off"),
                        span(53_990, 54_000, Span.State.HOLD, "signal-settling=T settles")),
                probe(2, 3, "lesson"));
        assertThat(evidence.build("mill").interruptions())
                .singleElement()
                .satisfies(row -> assertThat(row.subList(2, 4))
                        .containsExactly("stopped for 13.0 h, held for 10 s", "it was off"));
        assertThat(evidence.accept(8).text())
                .contains("(15.0 h)", "active for 13.3 %", "stopped for 86.6 %", "1 interruption.");
    }
}
