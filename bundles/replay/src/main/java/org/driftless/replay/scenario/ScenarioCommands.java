package org.driftless.replay.scenario;

import java.nio.file.Path;
import java.util.Optional;
import org.driftless.api.Clock;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.station.Station;

/** The command line, for a scenario's {@code run}. */
public interface ScenarioCommands {
    /** How a command ended, and what it printed. */
    record Ending(int status, String text) {}

    /** Throws an {@link InputException} unless an event's command could run. */
    void check(Settings event);

    /** Runs it on a home. The station is that home's, unless its PC is off. */
    Ending run(Settings event, Path home, Optional<Station> station, Clock clock);
}
