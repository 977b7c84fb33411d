package org.driftless.api.model;

import org.driftless.api.Unit;

/**
 * A signal that a model reads.
 *
 * @param relative whether terms see its change from the reference state, as for a temperature, or its plain value,
 *     as for a speed or a position
 */
public record Input(String name, Unit unit, boolean relative) {}
