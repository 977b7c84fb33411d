package org.driftless.calibration.plan;

/** How a control spells the few things that a calibration program needs. */
public enum Dialect {
    FANUC("%\nO8230 (DRIFTLESS CALIBRATION)", "(%s)", "G04 X%d.", "M98 P%s", "\\d{1,4}", "M30\n%"),
    SINUMERIK("; DRIFTLESS CALIBRATION", "; %s", "G4 F%d", "%s", "[A-Za-z_]{2}\\w{0,22}|L\\d{1,7}", "M30");

    final String start;
    final String comment;
    final String dwell;
    final String call;
    final String subprogram;
    final String end;

    Dialect(String start, String comment, String dwell, String call, String subprogram, String end) {
        this.start = start;
        this.comment = comment;
        this.dwell = dwell;
        this.call = call;
        this.subprogram = subprogram;
        this.end = end;
    }
}
