package org.driftless.engine.memory;

/** One entry of a home's {@link ProbeBook}. */
public sealed interface Entry permits Measurement, Command {
    /** Counts a home's entries as they arrive. */
    long serial();

    String axis();
}
