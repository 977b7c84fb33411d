package org.driftless.engine;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A size as a gauge gives it.
 *
 * @param value in µm, with the nominal
 * @param gauge empty for the one with no name
 * @param source tells it from every other result of its gauge; empty if it was typed in
 * @param part the count that the part's tool showed once it was finished
 * @param cut when the part was cut. With neither, that was just now.
 */
public record GaugeResult(
        String size, double value, String gauge, String source, OptionalDouble part, Optional<Instant> cut) {}
