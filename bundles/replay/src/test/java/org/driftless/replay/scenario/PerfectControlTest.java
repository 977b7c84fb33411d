package org.driftless.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.driftless.api.Clock;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Point;
import org.driftless.api.adapter.Target;
import org.driftless.api.log.Log;
import org.driftless.files.Yaml;
import org.driftless.replay.Samples;
import org.junit.jupiter.api.Test;

class PerfectControlTest {
    private static final Log LOG = Samples.log("T:degC,x:mm", "0,20,0", "1000,30,500");

    private double seconds;
    private Scenario scenario;
    private PerfectControl control;

    private void start(String machine, String events) throws IOException {
        scenario = new Scenario(
                Yaml.parse("s.yaml", "{log: log.csv, events: [" + events + "]}"),
                Samples.machine(machine),
                (file, options) -> LOG);
        control = new PerfectControl(scenario, () -> seconds);
    }

    private void at(double time) {
        seconds = time;
        control.suffer(
                scenario.events.stream().filter(event -> event.span().has(time)).toList());
    }

    private double read(String adapter, String address) throws IOException {
        return control.device(adapter)
                .prepare(new Batch(List.of(new Point(address, "")), List.of(), Duration.ZERO, Clock.SYSTEM))
                .read()
                .get(0)
                .value();
    }

    private void write(String address, double raw) throws IOException {
        control.device("plc")
                .prepare(new Batch(
                        List.of(),
                        List.of(new Target(new Point(address, ""), -1000, 1000)),
                        Duration.ZERO,
                        Clock.SYSTEM))
                .write(new double[] {raw});
        control.scan();
    }

    @Test
    void aDeviceShowsTheLogRawAndKeepsItsScaleThroughAnEdit() throws IOException {
        start(Samples.MACHINE, "");
        at(500);
        control.wire(Samples.machine(Samples.MACHINE.replace("scale: 0.1, unit", "scale: 0.01, unit")));
        assertThat(read("box", "T")).isCloseTo(250, within(1e-3));
    }

    @Test
    void aFaultCountsFromItsStartAndTheLaterOfTwoSettingsWins() throws IOException {
        start(
                Samples.MACHINE,
                "{at: 100s, for: 100s, signal: T, fault: stuck}, {at: 300s, set: {T: 5, plc.hold: 1}}, {at: 400s, for: 1s, set: {T: 6}}");
        List<Double> seen = new ArrayList<>();
        for (double time : new double[] {199, 200, 300, 400, 401}) {
            at(time);
            seen.add(Math.rint(read("box", "T")));
        }
        assertThat(seen).containsExactly(210.0, 220.0, 50.0, 60.0, 50.0);
        assertThat(read("plc", "hold")).isEqualTo(1);
    }

    @Test
    void aTableIsAppliedWhereTheToolIs() throws IOException {
        start(Samples.MACHINE, "");
        write("X1", -10);
        write("X2", -40);
        assertThat(DoubleStream.of(100, 500, 1000)
                        .map(time -> control.applied("X", time))
                        .toArray())
                .containsExactly(new double[] {-5, -25, -40}, within(1e-3));
    }

    @Test
    void aRestartTakesDownOnlyThePlcAndCostsWhatWasWritten() throws IOException {
        start(Samples.MACHINE, "{at: 100s, fault: plc-restart}");
        write("Z", -120);
        assertThat(control.applied("Z", 0)).isCloseTo(-12, within(1e-9));
        at(109);
        assertThatThrownBy(() -> read("plc", "x")).isInstanceOf(IOException.class);
        assertThat(read("box", "T")).isPositive();
        at(110);
        assertThat(read("plc", "x")).isPositive();
        assertThat(control.applied("Z", 110)).isZero();
    }

    @Test
    void aPlcWithAHeartbeatFollowsItsMailboxOnlyWhileThatRuns() throws IOException {
        start(
                Samples.MACHINE.replace("address: Z,", "address: Z, readback: applied,")
                        + "heartbeat: {to: plc, address: beat}",
                "");
        write("Z", -120);
        assertThat(read("plc", "applied")).isZero();
        write("beat", 1);
        write("Z", -130);
        assertThat(read("plc", "applied")).isEqualTo(-120);
        assertThat(control.applied("Z", 0)).isCloseTo(-12, within(1e-9));
    }
}
