package org.driftless.calibration.plan;

import java.util.List;

/** How a control spells the few things that a calibration program needs. */
public enum Dialect {
    /** Without its decimal point, a length would count in the control's least increment. */
    FANUC(
            "%\nO8230 (DRIFTLESS CALIBRATION)",
            "(%s)",
            "G97",
            "G04 X%d.",
            "M98 P%s",
            "G65 P%s X%.3f Y%.3f Z%.3f",
            "\\d{1,4}",
            "8231",
            "M30\n%",
            "G21 G40 G49 G69 G80 G94",
            "G90 G53 G00 %s%.3f",
            "",
            List.of(
                    "FOR A MILL, OR A LATHE IN G CODE SYSTEM B - G90 AND G94 ARE CYCLES IN SYSTEM A",
                    "ON A LATHE DELETE G49, AND HAVE X PROGRAMMED AS A RADIUS")),
    /** Here G97 would also select a feed per revolution, with which a probing move stands still after M05. */
    SINUMERIK(
            "; DRIFTLESS CALIBRATION",
            "; %s",
            "G94",
            "G4 F%d",
            "%s",
            "%s(%.3f,%.3f,%.3f)",
            "[A-Za-z_]{2}\\w{0,22}|L\\d{1,7}",
            "(_N_)?DRIFTLESS_PROBE(_SPF)?",
            "M30",
            "G710 G40 DIAMOF",
            "G90 G0 SUPA D0 %s%.3f",
            "G1 SUPA %s%.3f",
            List.of()),
    LINUXCNC(
            "(DRIFTLESS CALIBRATION)",
            "(%s)",
            "G94 G97",
            "G04 P%d",
            "o<%s> call",
            "o<%s> call [%.3f] [%.3f] [%.3f]",
            "[\\w-]{1,60}",
            "driftless_probe",
            "M2",
            "G21 G8 G40 G94",
            "G90 G53 G0 %s%.3f",
            "G53 G1 %s%.3f",
            List.of());

    final String start;
    final String comment;
    /** Selects a constant spindle speed. */
    final String modes;

    final String dwell;
    final String call;
    /** A call that passes a position. */
    final String callAt;

    final String subprogram;
    /** The names, in any letter case, that call the macro in the examples. */
    final String shipped;

    final String end;
    /** Selects millimetres and radii, and cancels what would bend or shift a move. */
    final String plainMoves;

    /** A rapid move of one axis to a machine position. */
    final String machineMove;

    /** The same at the feed; empty for a control that makes every such move a rapid one. */
    final String machineFeed;

    /** What the operator must know about a program that moves an axis. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of
    final List<String> cautions;

    Dialect(
            String start,
            String comment,
            String modes,
            String dwell,
            String call,
            String callAt,
            String subprogram,
            String shipped,
            String end,
            String plainMoves,
            String machineMove,
            String machineFeed,
            List<String> cautions) {
        this.plainMoves = plainMoves;
        this.machineFeed = machineFeed;
        this.cautions = cautions;
        this.machineMove = machineMove;
        this.start = start;
        this.comment = comment;
        this.modes = modes;
        this.dwell = dwell;
        this.call = call;
        this.callAt = callAt;
        this.subprogram = subprogram;
        this.shipped = shipped;
        this.end = end;
    }
}
