package org.driftless.testkit;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.adapter.replay.ReplayAdapter;
import org.driftless.adapter.simulator.SimulatorAdapter;
import org.driftless.api.Clock;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.api.adapter.Adapter;
import org.driftless.api.adapter.Batch;
import org.driftless.api.adapter.Link;
import org.driftless.api.log.Column;
import org.driftless.api.log.Log;
import org.driftless.simulator.Fault;
import org.driftless.simulator.SimulatedMachine;
import org.driftless.simulator.SimulatedMachines;
import org.junit.jupiter.api.Nested;

/** The simulator and replay adapters. They are tested here, since the kit itself depends on them. */
class StandInAdaptersTest {
    private static Batch targetOnly(String target) {
        return Batches.of(List.of(target), 1, target);
    }

    /** A device inside the process: nothing is held, and no call can hang. */
    private record InProcess(
            Adapter adapter, String signal, String absent, String target, Optional<SimulatedMachine> machine)
            implements Device {
        @Override
        public double stored() throws IOException {
            if (machine.isPresent()) {
                return machine.get().offset(2);
            }
            try (Link link = adapter.prepare(targetOnly(target))) {
                link.open();
                return link.read().get(0).value();
            }
        }

        @Override
        public boolean disconnect() {
            machine.ifPresent(simulated -> simulated.setLinkDown(true));
            return machine.isPresent();
        }

        @Override
        public boolean hang() {
            return false;
        }

        @Override
        public void restore() {
            machine.ifPresent(simulated -> simulated.setLinkDown(false));
        }

        @Override
        public int held() {
            return 0;
        }

        @Override
        public void close() {}
    }

    @Nested
    class Simulator extends AdapterConformance {
        @Override
        protected Device start() {
            SimulatedMachines machines = new SimulatedMachines();
            Map<String, Object> physics = Map.of("duty", "9h spindle=215");
            SimulatedMachine machine = machines.get("machine", Settings.of("", physics), Clock.SYSTEM)
                    .catchUp(1);
            machine.inject("T_amb", Fault.MISSING);
            return new InProcess(
                    new SimulatorAdapter(physics, machines), "spindle", "T_amb", "offset:Z", Optional.of(machine));
        }
    }

    @Nested
    class Replay extends AdapterConformance {
        @Override
        protected Device start() {
            List<Column> columns = List.of(
                    new Column("T", Unit.NONE, new double[] {215, 215}, false),
                    new Column("gap", Unit.NONE, new double[] {Double.NaN, 1}, false));
            Log log = new Log(List.of(), new double[] {0, 3600}, columns, "", List.of());
            return new InProcess(
                    new ReplayAdapter(Map.of("file", "log.csv"), (file, options) -> log),
                    "T",
                    "gap",
                    "Z",
                    Optional.empty());
        }
    }
}
