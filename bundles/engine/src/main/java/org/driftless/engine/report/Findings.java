package org.driftless.engine.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.driftless.engine.Problem;
import org.driftless.engine.Problem.Code;

/** What the parts of the engine have to say about one cycle. Each kind of problem has its usual remedy here. */
public final class Findings {
    final List<Problem> problems = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    public void add(Code code, String subject, String cause) {
        add(code, subject, cause, remedy(code));
    }

    /** A subject such as {@code signal T1}, {@code offset Z} or {@code probe Z} gives the name that a command would take. */
    public void add(Code code, String subject, String cause, String remedy) {
        Optional<String> name = Optional.of(subject.split(" ", 2))
                .filter(words -> words.length == 2
                        && code != Code.WORD_REFUSED
                        && List.of("signal", "offset", "probe", "tool").contains(words[0]))
                .map(words -> words[1]);
        problems.add(new Problem(
                code, subject, cause.endsWith(".") ? cause.substring(0, cause.length() - 1) : cause, remedy, name));
    }

    /** For a problem of several signals, of which a command would take one first. */
    public void addFor(String name, Code code, String subject, String cause) {
        problems.add(new Problem(code, subject, cause, remedy(code), Optional.of(name)));
    }

    /** Something that is worth knowing, and no fault. */
    public void note(String text) {
        notes.add(text);
    }

    private static String remedy(Code code) {
        return switch (code) {
            case ADAPTER_MISSING -> "Deploy its bundle";
            case ADAPTER_CONNECTING, ADAPTER_DOWN -> "It is tried again every few seconds";
            case ADAPTER_SLOW -> "Check the network and the device's load";
            case HEARTBEAT_REFUSED, WORD_REFUSED -> "Check its address and the write rights";
            case WORD_UNREADABLE -> "Check its address, and that it holds a number";
            case OFFSET_UNREADABLE -> "Check its address";
            case OFFSET_BEYOND_LIMIT -> "Clear the value at the controller between parts, or raise the limit";
            case OFFSET_REFUSED -> "If that does not say what to do, check its address and the write rights";
            case OFFSET_OVERWRITTEN ->
                "Check whether the ladder clears or clamps this word, or another program writes it";
            case OFFSET_NOT_APPLIED -> "Check the PLC's enable, clamp and ramp";
            case OFFSET_AT_LIMIT -> "Check the sensors and the reference before you raise it";
            case TABLE_TOO_COARSE -> "Give it more knots, or wider ones, in 'over'; 'driftless check' suggests some";
            case BAND_UNKNOWN -> "Fit the model again, or remove max-band";
            case BAND_TOO_WIDE -> "Probe the machine, or fit a model to a test that covers this work";

            case PROBE_AT_LIMIT -> "Check the datum and the sensors; then fit a new model, or raise max-correction";
            case PROBE_WRONG_SIGN ->
                "Flip the sign of the probe's scale, or of the offset's; then run 'driftless forget'";
            case PROBE_NO_ANSWER ->
                "Check that the macro stores each result, and that the control applies the offset; then probe again, or run 'driftless forget'";
            case PROBES_LOST -> "Restore the file, type in a probe, or run 'driftless forget' between parts";
            case TOOL_WORN ->
                "Change the insert. Unless a signal tells of that, run 'driftless probe HOME --new-edge TOOL'";
            case MODEL_NONE -> "Deploy a model bundle";
            case MODEL_FAILED -> "Then deploy it again, or another";
            case MODEL_UNFIT -> "It stays installed";
            case MODEL_LATE -> "Lengthen the cycle if this goes on";
            case OUTPUT_MISSING -> "Deploy a model for it, or remove the offset";
            case SENSORS_DISAGREE ->
                "If they read right, run 'driftless accept', or fit again with a log of this season";
            case REFERENCE_LOST -> "Let the machine cool down, then run 'driftless reference'";
            case REFERENCE_WARM ->
                "Let it cool down, or run 'driftless reference HOME' with each sensor's cold value. If it was cold, run 'driftless accept HOME reference'";
            case REFERENCE_REFUSED -> "Then clear the input, and ask again";
            case DOWNTIME_UNKNOWN -> "The offsets hold until then, for ten minutes at most";
            case DISK_UNWRITABLE -> "Free some space; until then a restart loses what happened since";
            default -> "";
        };
    }
}
