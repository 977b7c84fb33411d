package org.driftless.simulator;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.driftless.api.Clock;
import org.driftless.api.Settings;
import org.osgi.service.component.annotations.Component;

/** Keeps simulated machines by name, so that one stays warm while its adapter is replaced. */
@Component(service = SimulatedMachines.class, immediate = true)
public final class SimulatedMachines {
    /** A machine that runs on a clock. */
    public static final class Running {
        private final SimulatedMachine machine;
        private final Map<String, Object> physics;
        private final Clock clock;
        private long lastNanos;

        private Running(Settings physics, Clock clock) {
            machine = new SimulatedMachine(physics);
            this.physics = physics.values();
            this.clock = clock;
            lastNanos = clock.nanos();
        }

        /** The machine, after so many of its seconds have passed for each of the clock's. */
        public synchronized SimulatedMachine catchUp(double speed) {
            long now = clock.nanos();
            machine.advance((double) (now - lastNanos) / 1e9 * speed);
            lastNanos = now;
            return machine;
        }
    }

    private final Map<String, Running> machines = new HashMap<>();

    /** The machine of a name. Other physics or another clock start a new, cold one. */
    public synchronized Running get(String name, Settings physics, Clock clock) {
        return machines.compute(
                name,
                (key, old) -> old != null && old.physics.equals(physics.values()) && old.clock.equals(clock)
                        ? old
                        : new Running(physics, clock));
    }

    /** For a test that injects faults or reads the true error. */
    public synchronized Optional<SimulatedMachine> find(String name) {
        return Optional.ofNullable(machines.get(name)).map(running -> running.machine);
    }
}
