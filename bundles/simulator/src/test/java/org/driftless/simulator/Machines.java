package org.driftless.simulator;

import org.driftless.api.Settings;
import org.driftless.files.Yaml;

/** Simulated machines from the keys of a section. */
final class Machines {
    private Machines() {}

    static Settings keys(String keys) {
        return Yaml.parse("sim.yaml", "{" + keys + "}");
    }

    /** With exact sensors, in a room that stays at 20 °C. */
    static SimulatedMachine quiet(String keys) {
        return new SimulatedMachine(keys("noise: 0, room-swing: 0, " + keys));
    }
}
