package org.driftless.calibration.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;

/**
 * A spindle test with pauses to measure in. It moves no axis by itself.
 *
 * @param every the seconds between pauses
 * @param pause the seconds that the spindle stands in each
 * @param probe the subprogram that measures, called in each pause
 * @param datum the position that is passed to it
 */
public record Plan(List<Phase> phases, long every, long pause, Optional<String> probe, Optional<Datum> datum) {
    private static final int MOST_PAUSES = 5000;
    private static final int LONGEST_DWELL = 9999;
    private static final int FARTHEST = 99_999;

    /** So many seconds at a speed; zero is standstill. */
    public record Phase(int rpm, long seconds) {}

    /** The machine position at which the probe triggers, in mm. */
    public record Datum(double x, double y, double z) {
        public Datum {
            if (!DoubleStream.of(x, y, z).allMatch(length -> Math.abs(length) <= FARTHEST)) {
                throw new InputException(
                        "--datum", "a position must be within " + FARTHEST + " mm of zero", "Give it in millimetres");
            }
        }
    }

    /** What to know about a program that may be right: a number may be the user's own, and an INI file may have the datum. */
    public List<String> warnings(Dialect dialect) {
        if (!lacksDatum(dialect)) {
            return List.of();
        }
        return List.of(
                dialect == Dialect.LINUXCNC
                        ? "with no --datum X,Y,Z, driftless_probe takes the position from the INI file, and refuses to run"
                                + " if that has none"
                        : probe.orElseThrow()
                                + " is Driftless's probing macro, which refuses to run without a position."
                                + " Add --datum X,Y,Z, unless that program is your own");
    }

    boolean lacksDatum(Dialect dialect) {
        return datum.isEmpty()
                && probe.filter(name -> name.matches("(?i)" + dialect.shipped)).isPresent();
    }

    /** Checks it, and gives the lines up to the first move. */
    List<String> start(Dialect dialect, List<String> cautions) {
        if (every < 1
                || every > LONGEST_DWELL
                || pause < 1
                || pause > LONGEST_DWELL
                || phases.stream().mapToLong(Phase::seconds).sum() / every > MOST_PAUSES) {
            throw new InputException(
                    "--every",
                    "a dwell must last 1 to " + LONGEST_DWELL + " s, and a program has at most " + MOST_PAUSES
                            + " pauses",
                    "Change --every, --pause or --duration");
        }
        if (probe.filter(name -> !name.matches(dialect.subprogram)).isPresent()) {
            throw new InputException(
                    "--probe",
                    Text.quote(probe.get()) + " is no subprogram of this control",
                    "Give a number for FANUC, or a name for SINUMERIK and LinuxCNC");
        }
        if (datum.isPresent() && probe.isEmpty()) {
            throw new InputException("--datum", "there is no subprogram to pass it to", "Name one with --probe");
        }
        if (dialect == Dialect.SINUMERIK && lacksDatum(dialect)) {
            throw new InputException(
                    "--probe",
                    Text.quote(probe.orElseThrow()) + " needs the datum's position",
                    "Add --datum X,Y,Z, the machine position in mm at which the probe triggers");
        }
        List<String> lines = new ArrayList<>(List.of(dialect.start));
        if (dialect == Dialect.SINUMERIK && datum.isPresent()) {
            // Only a cycle takes arguments without being declared.
            lines.add("EXTERN " + probe.orElseThrow() + "(REAL,REAL,REAL)");
        }
        Stream.of(
                        "NOT TESTED ON THIS MACHINE - THE OPERATOR MUST REVIEW IT BEFORE RUNNING",
                        "CHECK SPEED LIMITS OF SPINDLE, TOOL AND PROBE, AND CLOSE THE DOOR",
                        "SWITCH THERMAL COMPENSATION OFF AND START THE RECORDING")
                .forEach(text -> lines.add(Text.format(dialect.comment, text)));
        if (datum.isPresent()) {
            lines.add(Text.format(
                    dialect.comment, "THE PROBING CALLS MOVE THE AXES - CHECK THEIR MACHINE POSITION, IN MM"));
        }
        cautions.forEach(text -> lines.add(Text.format(dialect.comment, text)));
        lines.addAll(List.of("M00", dialect.modes));
        return lines;
    }

    public String write(Dialect dialect) {
        List<String> lines = start(dialect, List.of());
        measure(lines, dialect, 0);
        int count = 0;
        for (Phase phase : phases) {
            for (long left = phase.seconds(); left > 0; left -= every) {
                lines.add(phase.rpm() == 0 ? "M05" : "S" + phase.rpm() + " M03");
                lines.add(Text.format(dialect.dwell, Math.min(left, every)));
                measure(lines, dialect, ++count);
            }
        }
        lines.add(dialect.end);
        return String.join("\n", lines) + "\n";
    }

    private void measure(List<String> lines, Dialect dialect, int count) {
        lines.addAll(List.of(
                Text.format(dialect.comment, "MEASUREMENT " + count), "M05", Text.format(dialect.dwell, pause)));
        probe.ifPresent(name -> lines.add(datum.map(at -> Text.format(dialect.callAt, name, at.x(), at.y(), at.z()))
                .orElseGet(() -> Text.format(dialect.call, name))));
    }
}
