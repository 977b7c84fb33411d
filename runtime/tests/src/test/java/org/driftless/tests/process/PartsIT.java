package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gauged parts in virtual time. A part is finished every two minutes; a tool's error is of the diameter. */
@Order(2)
class PartsIT extends ScenarioHome {
    private static final String LATHE = """
cycle: 5s
mode: active
updates: {allow-unsigned: true}
adapters: {plc: {type: modbus, host: 127.0.0.1, port: 9}}
signals:
  T: {from: plc, address: 'input:0:i16', scale: 0.01, unit: degC}
  count: {from: plc, address: 'input:1:u16'}
  edge: {from: plc, address: 'input:2:u16'}
  own: {from: plc, address: 'input:3:i16', scale: 0.001, unit: mm}
offsets:
  Z: {to: plc, address: 'holding:0:i16', scale: 0.1um, diameter: true, limit: 100um, rate: 2um/s}
  T3: {to: plc, address: 'holding:1:i16', scale: 0.1um, diameter: true, limit: 100um, rate: 20um/s, tool: {parts: count, edge: edge, operator: own}}
sizes:
  OD: {offsets: [Z, T3], nominal: 40mm, tolerance: [-10um, 10um], diameter: true}
""";

    /** The machine warms by 2 K and drifts as its model says. The first part is 12 µm oversize, and an edge wears by 0.6 µm in each of its 50 parts. */
    @BeforeEach
    void turn() throws IOException {
        machine(LATHE);
        StringBuilder log = new StringBuilder("time(s),T(degC),count,edge,own(um),OD(um)\n");
        Random noise = new Random(1);
        for (int minute = 0; minute <= 400; minute++) {
            double rise = -2 * Math.expm1(-minute / 60.0);
            int edge = Math.max(0, minute - 1) / 100;
            log.append(Text.format(
                    "%d,%.3f,%d,%d,-7,%s\n",
                    60 * minute,
                    20 + rise,
                    minute / 2,
                    edge,
                    minute % 2 == 1 || minute == 0
                            ? ""
                            : Text.format(
                                    "%.1f",
                                    19 + 20 * rise + 0.6 * (minute / 2 - 50 * edge) + 0.3 * noise.nextGaussian())));
        }
        Files.writeString(folder.resolve("log.csv"), log);
    }

    @Test
    void wearGoesToTheToolAndANewEdgeDropsIt() throws IOException {
        Table trace = play("""
measure: {OD: {}}
events:
  - {at: 245min, for: 5min, fault: pc-off}
  - {at: 399min, run: export -o learnt.yaml}
  - {at: 400min, run: log --report r.html}
expect: [{from: 3min, to: 245min, size: OD, within: 2.5um}, {from: 253min, size: OD, within: 2um}]
""");
        assertThat(trace.column("Z")[400]).as("the model's own").isCloseTo(-20, within(1.0));
        assertThat(trace.column("T3")[301] - trace.column("T3")[300]).isCloseTo(15, within(1.0));
        assertThat(Table.of(driftless.run("predict learnt.yaml log.csv")).column("Z")[400])
                .isCloseTo(20, within(1.0));
        assertThat(folder.resolve("r.html")).content().contains("Cpk with no correction", "<td>OD</td>");
    }

    @Test
    void everyFifthPartFortyMinutesLateStillKeepsTheTolerance() throws IOException {
        play("measure: {OD: {every: 10min, after: 40min}}\nexpect: [{from: 2h, size: OD, within: 4um}]");
    }

    @Test
    void theOperatorsOwnOffsetIsNotCorrectedTwiceAndNeverLearnt() throws IOException {
        Table trace = play("""
measure: {OD: {every: 10min}}
events: [{at: 151min, set: {own: -0.015}}]
expect: [{from: 2h, size: OD, within: 2um}]
""");
        assertThat(trace.column("Z")[400]).isCloseTo(-20, within(1.0));
    }

    @Test
    void aPartIsPlacedByItsNumberAndASecondGaugeShowsItsBias() throws IOException {
        machine(LATHE.replace("nominal:", "truth: room, nominal:"));
        Table trace = play("""
measure: {OD: {}}
events:
  - {at: 161min, run: probe OD=39.996mm --part 60 --gauge room, says: -4.0 um from the nominal}
  - {at: 163min, run: probe OD=39.996mm --part 60 --gauge room, says: counts once}
  - {at: 165min, run: probe OD=39.996mm --part 70 --gauge room}
  - {at: 167min, run: probe OD=40mm --part 900, refused: true, says: counted part 900}
  - {at: 169min, run: probe OD=4.004mm, says: far beyond max-error}
  - {at: 400min, run: status, says: 'tool T3: edge 4, 49 parts'}
expect: [{from: 2h, to: 161min, size: OD, within: 2um}, {from: 169min, to: 170min, problem: probe-set-aside}, {from: 172min, state: active}]
""");
        double[] z = trace.column("Z");
        assertThat(2 * (z[390] + trace.column("T3")[390]) + 12 + 40 + 0.6 * 45)
                .as("what the first gauge reads")
                .isCloseTo(4, within(1.0));
    }

    @Test
    void aWornEdgeIsAskedForAndACommandTellsOfTheNewOne() throws IOException {
        machine(LATHE.replace("edge: edge,", "wear-limit: 25um, request: 'coil:1',"));
        play("""
measure: {OD: {}}
events: [{at: 101min, run: probe --new-edge T3}, {at: 102min, run: history, says: T3 has a new edge}]
expect:
  - {from: 1min, to: 70min, state: active}
  - {from: 95min, to: 101min, problem: tool-worn, state: degraded}
  - {from: 102min, to: 170min, state: active, size: OD, within: 2.5um}
""");
    }

    @Test
    void aWarmPartIsJudgedAtTwentyDegreesAndTheDeadZoneMovesNothing() throws IOException {
        machine(LATHE.replace("nominal:", "expansion: 12.5, temperature: T, dead-zone: 3um, nominal:"));
        Table trace = play("""
events:
  - {at: 390min, run: probe OD=40.003mm, says: [+2.0 um from the nominal, dead zone]}
  - {at: 395min, run: probe OD=40.009mm, says: taken as a diameter}
""");
        assertThat(trace.column("T3")[394]).isZero();
        assertThat(trace.column("T3")[396] + trace.column("Z")[396]).isCloseTo(-24, within(0.4));
    }

    @Test
    void aBoreCountsItsToolNegativelyAndNeedsNoAxis() throws IOException {
        machine(LATHE.replace("[Z, T3]", "[-T3]").replace("[-10um, 10um]", "[0um, 20um]"));
        Table trace = play("events: [{at: 5min, run: probe OD=40.004mm}]");
        assertThat(trace.column("T3")[6])
                .as("6 um under the middle of the tolerance")
                .isCloseTo(-3, within(0.3));
    }

    @Test
    void aFitOfGaugedProductionLeavesTheWearOut() throws IOException {
        driftless.run("init lathe --example lathe");
        Path file = folder.resolve("lathe/machine.yaml");
        Files.writeString(file, Files.readString(file).replace("cycle: 500ms", "cycle: 5s"));
        Files.writeString(
                folder.resolve("days.yaml"),
                "{duty: turning, simulator: {duration: 16h},  measure: {OD: {}, ID: {}}, events: [{at: 16h, run: fit --output X -o m.yaml}]}");
        driftless.run("test lathe days.yaml");
        driftless.run("simulate --duty turning --seed 2 -o other.csv");
        Settings score = Json.parse("scores", driftless.run("validate m.yaml other.csv --json"))
                .sections("scores")
                .get(0);
        System.out.println("Fitted on gauged production: " + score.values());
        assertThat(score.number("rms")).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
[Z, T3]        | [Z, T4]           | unknown offset 'T4'
[Z, T3]        | [Z, Z]            | stands twice
[-10um, 10um]  | [10um, -10um]     | no lower and upper deviation
nominal: 40mm  | target: 12um      | outside the tolerance
nominal: 40mm  | expansion: 11.5   | needs a 'temperature'
operator: own  | operator: T       | unit does not fit
parts: count   | parts: counter    | unknown signal 'counter'
""")
    void aWrongMachineFileIsRefused(String right, String wrong, String cause) throws IOException {
        machine(LATHE.replace(right, wrong));
        assertThat(attempt("").err()).contains("machine.yaml:1", cause);
    }
}
