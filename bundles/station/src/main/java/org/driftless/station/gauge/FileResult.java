package org.driftless.station.gauge;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One value in a gauge's file.
 *
 * @param place the file and the line
 * @param names what the file calls its characteristic
 * @param value in µm; NaN if the file says that it is invalid, or it is no length
 * @param measured when it was measured
 * @param gauge empty if the file names none
 */
public record FileResult(
        String place,
        List<String> names,
        double value,
        OptionalDouble part,
        Optional<Instant> measured,
        String gauge) {}
