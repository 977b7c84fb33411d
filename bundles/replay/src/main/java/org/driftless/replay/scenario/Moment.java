package org.driftless.replay.scenario;

import java.util.List;
import java.util.Optional;
import org.driftless.engine.Problem;
import org.driftless.engine.Status;

/**
 * The machine after one cycle.
 *
 * @param status none while the PC is off
 * @param word the PLC's status word; NaN if the machine file has none
 */
record Moment(double time, Optional<Status> status, double word) {
    static final String STOPPED = "stopped";

    String state() {
        return status.map(Status::state).orElse(STOPPED);
    }

    List<Problem> problems() {
        return status.map(Status::problems).orElse(List.of());
    }

    /** NaN if it is not known. */
    double band(String offset) {
        return status.stream()
                .flatMap(now -> now.offsets().stream())
                .filter(one -> one.name().equals(offset))
                .mapToDouble(Status.OffsetStatus::band)
                .findAny()
                .orElse(Double.NaN);
    }
}
