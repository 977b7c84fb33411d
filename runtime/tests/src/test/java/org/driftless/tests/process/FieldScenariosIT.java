package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.Test;

/** Faults from the field, in virtual time. */
class FieldScenariosIT extends ScenarioHome {
    @Test
    void aModuleThatStartsLateAndATypoThatIsUndoneLeaveTheReferenceAlone() throws IOException {
        Table trace = play("""
events:
  - {at: 0s, for: 20s, set: {T: 85}}
  - {at: 5min, edit: {signals.T.scale: 0.1}}
  - {at: 6min, edit: {signals.T.scale: 0.01}}
  - {at: 8min, for: 10s, fault: pc-off}
  - {at: 10min, run: status --json, says: ['"reference":20.0', '"reference_kind":"known"']}
expect:
  - {from: 5s, to: 20s, problem: signal-placeholder, state: hold}
  - {from: 301s, to: 6min, problem: signal-out-of-range, state: hold}
  - {from: 7min, to: 8min, state: active}
  - {from: 9min, state: active}
  - {offset: Z, within: 0.05um}
""");
        assertThat(Arrays.stream(trace.column("Z")).summaryStatistics().getMin())
                .isCloseTo(-20, within(0.01));
    }

    @Test
    void aBadContactHoldsThroughARestartUntilItIsAccepted() throws IOException {
        Table trace = play("""
events:
  - {at: 5min, set: {T: 29}}
  - {at: 6min, for: 10s, fault: pc-off}
  - {at: 8min, run: accept T}
  - {at: 9min, run: history, says: accept}
expect:
  - {from: 310s, to: 6min, problem: signal-jumped, state: hold}
  - {from: 7min, to: 8min, problem: signal-jumped, state: hold}
  - {to: 8min, offset: Z, within: 0.05um}
  - {from: 9min, state: active}
""");
        assertThat(trace.column("Z")[120]).isCloseTo(-90, within(0.01));
    }

    @Test
    void aSensorAddedOnAWarmMachineWaitsForItsReference() throws IOException {
        Bundles.model(folder, "mill", "2", Bundles.lagModel("U", 0, 10));
        Table trace = play("""
events:
  - {at: 5min, edit: {signals.U: {from: plc, address: 'holding:1:i16', scale: 0.01, unit: degC}}}
  - {at: 6min, run: deploy mill-2.jar}
  - {at: 7min, run: status, says: waits}
  - {at: 8min, for: 10s, fault: pc-off}
  - {at: 9min, run: status, says: 'active, model mill 1'}
  - {at: 10min, run: reference U=20}
  - {at: 11min, run: status, says: 'active, model mill 2'}
""");
        assertThat(trace.column("Z")[120]).isCloseTo(-40, within(0.01));
    }

    @Test
    void aProvenModelStaysProvenAtTheLimitAndADowngradeOrAMissingOutputIsSaid() throws IOException {
        machine(MACHINE.replace("limit: 100um", "limit: 25um"));
        for (String version : List.of("2", "3", "4")) {
            Bundles.model(folder, "mill", version, Bundles.lagModel("T", 0, 10));
        }
        Table trace = play("""
events:
  - {at: 3min, run: deploy mill-3.jar}
  - {at: 4min, run: deploy mill-2.jar, says: "whose place it takes\\n"}
  - {at: 300s, for: 10s, set: {T: 23}}
  - {at: 310s, for: 230s, set: {T: 24}}
  - {at: 6min, for: 10s, fault: pc-off}
  - {at: 8min, run: rollback}
  - {at: 9min, set: {T: 23}}
  - {at: 550s, set: {T: 21.5}}
  - {at: 11min, run: status, says: 'active, model mill 3'}
  - {at: 12min, edit: {offsets.Y: {to: plc, address: 'holding:12:i16', scale: 1um, limit: 9um, rate: 1um/s}}}
  - {at: 13min, run: deploy mill-4.jar, says: [output Y, the offset holds]}
expect:
  - {from: 330s, to: 6min, problem: offset-at-limit, state: degraded}
  - {from: 7min, to: 8min, problem: offset-at-limit, state: degraded}
  - {from: 730s, problem: output-missing, state: degraded}
""");
        assertThat(trace.column("Z")[66]).isCloseTo(-15, within(0.01));
    }
}
