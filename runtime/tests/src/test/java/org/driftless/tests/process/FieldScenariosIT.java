package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.Needs;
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
    void aCommandThatLooksAtTheHomeWhileThePcIsOffLeavesItsModelAlone() throws IOException {
        Driftless.Result result = attempt("""
                events:
                  - {at: 5min, for: 2min, fault: pc-off}
                  - {at: 6min, run: bundles, says: mill}
                expect: [{from: 8min, state: active}]
                """);
        assertThat(result.out()).contains("PASS");
        assertThat(result.err()).doesNotContain("rolled back");
    }

    @Test
    void anOverlappingAddressIsRefusedInALiveEdit() throws IOException {
        play("""
                events:
                  - at: 5min
                    edit: {heartbeat: {to: twin, address: 'holding:11:u16'}, adapters.twin: {type: modbus, host: localhost, port: 9}}
                    refused: true
                    says: overlaps
                expect: [{from: 1min, state: active}, {offset: Z, within: 0.05um}]
                """);
    }

    @Test
    void onePartAtThreePlacesIsThreeMeasurementsAndATableLearnsFromThem() throws IOException {
        machine(MACHINE.replace(
                "address: 'holding:11:i16'", "over: {x: [0mm, 400mm, 800mm]}, addresses: 'holding:{11..13}:i16'"));
        play("""
                events:
                  - {at: 5min, run: 'probe Z=1um --where x=0mm --at 1970-01-01T00:04Z'}
                  - {at: 301s, run: 'probe Z=6um --where x=400mm --at 1970-01-01T00:04Z'}
                  - {at: 302s, run: 'probe Z=14um --where x=800mm --at 1970-01-01T00:04Z'}
                  - {at: 6min, for: 10s, fault: pc-off}
                  - {at: 7min, run: 'probe Z=6um --where x=400mm --at 1970-01-01T00:04Z', says: counts once}
                  - {at: 8min, run: log --tolerance 8um, refused: true, says: [FAIL, 3 measurements]}
                  - {at: 9min, run: export -o learnt.yaml, says: 'Z: learnt from'}
                expect: [{from: 410s, to: 7min, state: active}]
                """);
    }

    @Test
    void aLateProbeCountsOnceAndNeedsTheHistoryOfItsTime() throws IOException {
        double[] z = play("""
                events:
                  - {at: 4min, run: probe Z=4um}
                  - {at: 4min, run: probe Z=4um}
                  - {at: 301s, run: 'probe Z=3um --at 1970-01-01T00:05Z', says: 3.0 um were left}
                  - {at: 302s, run: 'probe Z=3um --at 1970-01-01T00:05Z', says: counts once}
                  - {at: 7min, run: probe Z=3um --at 1960-01-01, refused: true, says: history does not say}
                expect: [{from: 1min, state: active}]
                """).column("Z");
        assertThat(new double[] {z[29], z[36]}).containsExactly(new double[] {-24, -27}, within(0.45));
    }

    /** The family bends the bed by 10 µm/K at the far end of a parabola. The tool visits one knot after the other. */
    @Test
    void aReleasedFamilyThatReadsAPositionFillsATable() throws IOException {
        machine(MACHINE.replace(
                "address: 'holding:11:i16'",
                "over: {x: [0mm, 250mm, 500mm, 750mm, 1000mm]}, addresses: 'holding:{11..15}:i16'"));
        Files.copy(
                Needs.checkout().resolve("runtime/released/1.1.0/plugins/bow-family.jar"),
                folder.resolve("bow-family.jar"));
        Bundles.model(
                folder,
                "mill",
                "2",
                "{inputs: {T: {unit: degC}, x: {unit: mm}}, outputs: {Z: {terms: {bed: {family: bow, input: T, position: x}}}}}");
        Files.writeString(
                folder.resolve("log.csv"),
                "time(s),T(degC),x(mm)\n0,20,0\n60,20,0\n120,22,0\n400,22,0\n460,23.2,0\n600,23.2,0\n610,23.2,250\n620,23.2,500\n630,23.2,750\n640,23.2,1000\n");
        Table trace = play("""
                events: [{at: 3min, run: deploy bow-family.jar}, {at: 4min, run: deploy mill-2.jar}]
                expect: [{from: 10min, state: active}]
                """);
        assertThat(Arrays.copyOfRange(trace.column("Z"), 5, 10))
                .containsExactly(new double[] {0, -2, -8, -18, -32}, within(0.05));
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
        Bundles.model(folder, "mill", "2", Deployables.lagModel("U", 0, 10));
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
            Bundles.model(folder, "mill", version, Deployables.lagModel("T", 0, 10));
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
