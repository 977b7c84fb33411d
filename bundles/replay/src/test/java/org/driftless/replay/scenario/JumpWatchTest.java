package org.driftless.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.driftless.engine.machine.Offset;
import org.driftless.replay.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No sound run breaks a limit or a rate, so only this shows that a scenario would fail for it. */
class JumpWatchTest {
    /** It may be 50 µm, and move by 2 µm/s. */
    private static final Offset TABLE =
            Samples.machine(Samples.MACHINE).offsets().get(1);

    @ParameterizedTest
    @CsvSource({
        "0, 1, false",
        "0, -1.01, true",
        "49.5, 50, false",
        "-49.5, -50.1, true",
        "70, 70, false",
        "0, NaN, true"
    })
    void anyKnotMayBreakItInHalfASecond(double before, double after, boolean breaks) {
        JumpWatch watch = new JumpWatch();
        watch.before(TABLE, new double[] {0, 0, before});
        watch.after(TABLE, new double[] {0, 0, after}, 0.5, 0);
        assertThat(watch.failure("s.yaml").isPresent()).isEqualTo(breaks);
    }

    @Test
    void theFirstJumpIsTheOneThatIsTold() {
        JumpWatch watch = new JumpWatch();
        for (int minute = 61; minute < 64; minute++) {
            watch.before(TABLE, new double[3]);
            watch.after(TABLE, new double[] {0, minute - 50, 0}, 1, 60.0 * minute);
        }
        assertThat(watch.failure("s.yaml").orElseThrow())
                .hasToString(
                        "FAIL s.yaml: expected every offset within its limit and its rate, but at 1:01:00 X went from 0.00 to 11.00 um in one cycle");
    }
}
