package org.driftless.engine.memory;

/**
 * A tool's edge at one moment. NaN is not known.
 *
 * @param number counts the tool's edges
 * @param age the parts that it has cut; NaN if the tool has no count
 * @param operator the operator's own offset, in µm of radius
 */
public record Edge(long number, double age, double operator) {}
