package org.driftless.replay.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.driftless.calibration.Acceptance;
import org.driftless.calibration.report.ScenarioReport;

/**
 * What came of one scenario.
 *
 * @param expectations one for each that it has
 * @param failures a broken limit or rate, and each command or edit that ended otherwise than it should
 */
public record Played(String name, List<Finding> expectations, List<Finding> failures, Trace trace, List<Note> notes) {
    /** Something that happened, so many seconds into the log. */
    public record Note(double time, Kind kind, String text) {
        /** One of the scenario's events, a line of Driftless's log, or such a line that may spoil the test. */
        public enum Kind {
            EVENT,
            LOG,
            WARNING
        }

        @Override
        public String toString() {
            return "at " + Span.clock(time) + ": " + text.strip();
        }
    }

    public List<Finding> findings() {
        return Stream.concat(expectations.stream(), failures.stream()).toList();
    }

    public boolean passes() {
        return findings().stream().allMatch(Finding::holds);
    }

    /** Whether no offset followed a model at any time. */
    public boolean wroteNothing() {
        return Arrays.stream(trace.states).noneMatch(Set.of("active", "degraded")::contains);
    }

    public String summary() {
        return (passes() ? "PASS " : "FAIL ") + name + ": "
                + (expectations.isEmpty()
                        ? "it has no expectation, so only limit and rate were checked"
                        : expectations.stream().filter(Finding::holds).count() + " of " + expectations.size()
                                + " expectations hold")
                + (failures.isEmpty()
                        ? ""
                        : "; " + failures.size() + " other check" + (failures.size() == 1 ? " fails" : "s fail"));
    }

    public ScenarioReport report() {
        return new ScenarioReport(
                new Acceptance(passes(), summary()),
                findings().stream()
                        .map(one -> List.of(one.holds() ? "pass" : "FAIL", one.place(), one.expected(), one.happened()))
                        .toList(),
                trace.time,
                trace.applied,
                trace.errors,
                trace.left,
                trace.bands,
                notes.stream()
                        .filter(note -> note.kind == Note.Kind.EVENT)
                        .mapToDouble(Note::time)
                        .toArray(),
                notes.stream()
                        .map(note -> List.of(
                                Span.clock(note.time),
                                note.kind == Note.Kind.EVENT ? "scenario" : "Driftless",
                                note.text))
                        .toList());
    }
}
