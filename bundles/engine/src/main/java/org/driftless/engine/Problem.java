package org.driftless.engine;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.driftless.files.Json;

/**
 * What is wrong, why, and what to do. Programs go by the code; the sentences may change.
 *
 * @param name of the signal or the offset that a command would take, if there is one
 */
public record Problem(Code code, String subject, String cause, String remedy, Optional<String> name) {
    /** The cause while no model has been deployed. */
    public static final String NO_MODEL = "there is none";

    /** The part of a machine that a problem belongs to. */
    public enum Part {
        ADAPTER,
        /** A signal, an offset or the heartbeat, of which nothing is known while its link is down. */
        POINT,
        MODEL,
        STATION
    }

    /** The kinds of problem. A code keeps its name and meaning in every release. */
    public enum Code {
        ADAPTER_MISSING(Part.ADAPTER),
        ADAPTER_CONNECTING(Part.ADAPTER),
        ADAPTER_DOWN(Part.ADAPTER),
        ADAPTER_SLOW(Part.ADAPTER),
        HEARTBEAT_REFUSED(Part.POINT),
        WORD_REFUSED(Part.POINT),
        WORD_UNREADABLE(Part.POINT),
        SIGNAL_UNREADABLE(Part.POINT),
        SIGNAL_STALE(Part.POINT),
        SIGNAL_OUT_OF_RANGE(Part.POINT),
        SIGNAL_PLACEHOLDER(Part.POINT),
        SIGNAL_SETTLING(Part.POINT),
        SIGNAL_JUMPED(Part.POINT),
        SIGNAL_FROZEN(Part.POINT),
        SIGNAL_CREPT(Part.POINT),
        OFFSET_UNREADABLE(Part.POINT),
        OFFSET_BEYOND_LIMIT(Part.POINT),
        OFFSET_REFUSED(Part.POINT),
        OFFSET_OVERWRITTEN(Part.POINT),
        OFFSET_NOT_APPLIED(Part.POINT),
        OFFSET_AT_LIMIT(Part.POINT),
        BAND_TOO_WIDE(Part.MODEL),
        BAND_UNKNOWN(Part.MODEL),
        PROBE_SET_ASIDE(Part.MODEL),
        PROBE_AT_LIMIT(Part.MODEL),
        MODEL_NONE(Part.MODEL),
        MODEL_STARTING(Part.MODEL),
        MODEL_FAILED(Part.MODEL),
        MODEL_UNFIT(Part.MODEL),
        MODEL_LATE(Part.MODEL),
        OUTPUT_MISSING(Part.MODEL),
        REFERENCE_MISSING(Part.MODEL),
        REFERENCE_LOST(Part.STATION),
        REFERENCE_REFUSED(Part.STATION),
        DOWNTIME_UNKNOWN(Part.STATION),
        DISK_UNWRITABLE(Part.STATION),
        CYCLE_OVERDUE(Part.STATION),
        /** Made by a program that gave no code. */
        OTHER(Part.STATION),
        SENSORS_DISAGREE(Part.MODEL),
        REFERENCE_WARM(Part.MODEL),
        PROBE_WRONG_SIGN(Part.MODEL),
        PROBE_NO_ANSWER(Part.MODEL),
        PROBES_LOST(Part.MODEL),
        OFFSET_LAGGING(Part.POINT),
        TABLE_TOO_COARSE(Part.MODEL),
        TOOL_WORN(Part.MODEL);

        private final Part part;

        Code(Part part) {
            this.part = part;
        }

        public Part part() {
            return part;
        }

        /** Whether it belongs to every start and passes by itself, so that it is not logged as a fault. */
        public boolean isPassing() {
            return this == ADAPTER_CONNECTING
                    || this == MODEL_STARTING
                    || this == SIGNAL_SETTLING
                    || this == DOWNTIME_UNKNOWN;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public Problem(String subject, String cause, String remedy) {
        this(Code.OTHER, subject, cause, remedy);
    }

    public Problem(Code code, String subject, String cause, String remedy) {
        this(code, subject, cause, remedy, Optional.empty());
    }

    public Map<String, Object> toJson() {
        return Json.object("code", code, "subject", subject, "cause", cause, "remedy", remedy, "name", name);
    }

    @Override
    public String toString() {
        return subject + ": " + cause + (remedy.isEmpty() ? "" : ". " + remedy + ".");
    }
}
