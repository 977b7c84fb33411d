package org.driftless.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.history.Key;
import org.driftless.history.Rows;
import org.junit.jupiter.api.Test;

class EvidenceBuilderTest {
    private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");
    private static final Key LEFT = new Key(Key.Kind.LEFT, "Z", "um");

    private static Rows row(int seconds, String state) {
        return Rows.of(
                START.plusSeconds(seconds), Map.of(Key.STATE, state, new Key(Key.Kind.APPLIED, "Z", "um"), -5.0));
    }

    private static Rows probe(int seconds, double left, String outcome) {
        return Rows.of(START.plusSeconds(seconds), Map.of(LEFT, left, LEFT.as(Key.Kind.OUTCOME), outcome));
    }

    private static EvidenceBuilder of(Rows... rows) {
        EvidenceBuilder evidence = new EvidenceBuilder(10, null);
        evidence.add(Rows.join(List.of(rows)));
        return evidence;
    }

    @Test
    void aProbeThatWasSetAsideCountsAndADatumDoesNot() {
        EvidenceBuilder evidence =
                of(row(0, "active"), probe(1, 0, "datum"), probe(2, 3, "lesson"), probe(3, -14, "set-aside"));
        assertThat(evidence.accept(8).text()).contains("FAIL", "-14.00 um", "from 2 probes");
        assertThat(evidence.accept(15).passes()).isTrue();
        assertThat(of(row(0, "active"), probe(1, 0, "datum")).accept(8).passes())
                .isFalse();
    }

    @Test
    void silenceIsAStop() {
        assertThat(of(row(0, "active"), row(600, "active"), row(610, "hold"), row(620, "active"))
                        .build("mill", Optional.empty())
                        .interruptions())
                .extracting(span -> span.get(2))
                .containsExactly("stopped", "hold");
    }
}
