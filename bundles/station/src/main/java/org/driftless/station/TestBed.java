package org.driftless.station;

import java.nio.file.Path;
import org.driftless.api.Clock;
import org.driftless.api.adapter.Adapter;
import org.driftless.engine.machine.Section;

/** What a test puts in place of the world around a home. The station then has no thread and no socket, and cycles only when told to. */
public interface TestBed {
    /** The home that is tested. Its copy runs, and messages name this. */
    Path original();

    Clock clock();

    /** Takes the place of a section's own adapter, which only checks the section. */
    Adapter standIn(Section section);

    /** Lets one cycle pass. A command calls it while it waits. */
    void pass();
}
