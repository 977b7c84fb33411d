package org.driftless.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.driftless.api.Unit;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.junit.jupiter.api.Test;

class ProbeScheduleTest {
    private static int[] taken(Log log, List<Input> positions, double every) {
        ProbeSchedule schedule = new ProbeSchedule(log, "Z", positions, every);
        IntStream.Builder rows = IntStream.builder();
        for (int row = 0; row < log.rows(); row++) {
            if (schedule.isDue(row)) {
                schedule.taken(row);
                rows.add(row);
            }
        }
        return rows.build().toArray();
    }

    @Test
    void aProbeWaitsForTheNextValueAndTheOneAfterItIsOnTimeAgain() {
        Log log = Samples.log("Z:um", "0,0", "50,1", "100,", "150,3", "200,4", "250,5");
        assertThat(taken(log, List.of(), 100)).containsExactly(0, 3, 4);
        assertThat(taken(log, List.of(), 0)).containsExactly(0, 1, 3, 4, 5);
    }

    @Test
    void eachPlaceHasItsTurn() {
        Log log = Samples.log("x:mm,Z:um", "0,0,0", "5,400,0", "50,0,1", "55,400,2", "100,0,2", "105,400,4");
        assertThat(taken(log, List.of(new Input("x", Unit.of("mm"), false)), 100))
                .containsExactly(0, 1, 4, 5);
    }
}
