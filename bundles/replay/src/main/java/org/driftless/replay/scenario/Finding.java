package org.driftless.replay.scenario;

/**
 * Whether one thing was as expected.
 *
 * @param place the file and the line
 * @param happened when it was otherwise, and how; or a figure; may be empty if it holds
 */
public record Finding(String place, String expected, boolean holds, String happened) {
    @Override
    public String toString() {
        return (holds ? "pass " : "FAIL ") + place + ": " + (holds ? "" : "expected ") + expected
                + (happened.isEmpty() ? "" : (holds ? ": " : ", but ") + happened);
    }
}
