package org.driftless.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.driftless.api.InputException;
import org.driftless.api.log.Log;
import org.driftless.engine.Problem;
import org.driftless.engine.Status;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Mode;
import org.driftless.files.Yaml;
import org.driftless.replay.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Four rows, a minute apart. Z has no value in the third. */
class ExpectationTest {
    private static final Machine MACHINE = Samples.machine(Samples.MACHINE);
    private static final Log LOG = Samples.log("Z:um", "0,0", "60,13", "120,", "180,6");

    private static Expectation expect(String entry) {
        return new Expectation(
                Yaml.parse("s.yaml", "expect: [{" + entry + "}]")
                        .sections("expect")
                        .get(0),
                MACHINE,
                LOG);
    }

    /** A control that holds from second 70 to 75, for an open sensor. */
    private static Moment at(int second) {
        boolean holds = second >= 70 && second < 75;
        Status status = new Status(
                "mill",
                second,
                Instant.EPOCH,
                holds ? "hold" : "active",
                Mode.ACTIVE,
                Optional.empty(),
                Optional.empty(),
                Map.of(),
                List.of(),
                List.of(),
                List.of(),
                holds
                        ? List.of(new Problem(
                                Problem.Code.SIGNAL_OUT_OF_RANGE,
                                "signal T",
                                "it reads 850",
                                "Mend it",
                                Optional.empty()))
                        : List.of(),
                List.of());
        return new Moment(second, Optional.of(status), holds ? 7 : 1);
    }

    /** It leaves 0, 3 and -4 µm, with a band of 3.5. */
    private static Finding judge(String entry) {
        Expectation expectation = expect(entry);
        Trace trace =
                new Trace(LOG.time(), List.of("Z"), Map.of("Z", LOG.column("Z").values()));
        for (int second = 0; second <= 180; second++) {
            expectation.observe(at(second), 1);
            double applied = second == 0 ? 0 : -10;
            if (second % 60 == 0) {
                trace.add(second / 60, at(second), offset -> applied, offset -> applied);
            }
        }
        Arrays.fill(trace.bands.get("Z"), 3.5);
        return expectation.conclude(trace);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            state: active                            | false | at 0:01:10 the state was hold (signal-out-of-range, signal T: it reads 850)
            state: [active, hold]                    | true  | state active or hold
            to: 70s, state: active                   | true  | to 0:01:10
            from: 75s, state: active, word: 1        | true  | from 0:01:15
            from: 74s, word: 1                       | false | at 0:01:14 the word was 7
            from: 1min, problem: signal-out-of-range | false | at 0:01:00 there was no signal-out-of-range
            no-problem: any                          | false | at 0:01:10 there was a problem
            no-problem: adapter-down                 | true  | no-problem adapter-down
            offset: Z, within: 4um                   | true  | at 0:03:00 -4.00 um were left, the most of 3 rows
            offset: Z, within: 0.0039mm              | false | -4.00 um
            to: 3min, offset: Z, within: 3um         | true  | the most of 2 rows
            offset: Z, rms: 2.9um                    | true  | 2.89 RMS
            offset: Z, rms: 2.8um                    | false | 2.89 RMS
            offset: Z, inside-band: 66%              | true  | 66.7 % inside
            offset: Z, inside-band: 67%              | false | 66.7 % inside
            offset: Z, within: 9um, state: active    | false | the state was hold
            from: 2min, to: 2min, offset: Z, rms: 1um | false | the span holds no row with Z
            from: 4min, state: active                | false | the log ends at 0:03:00
            """)
    void statesAreJudgedInEveryCycleAndWhatIsLeftInEveryRow(String entry, boolean holds, String said) {
        Finding finding = judge(entry);
        assertThat(finding.toString()).contains("s.yaml:1", said);
        assertThat(finding.holds()).isEqualTo(holds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            from: 2min, to: 1min, word: 1 | it is before 'from'
            from: -1min, word: 1          | before the log begins
            state: []                     | the list is empty
            state: activ                  | Did you mean 'active'
            offset: Z, state: active      | nothing is expected of 'Z'
            offset: X, within: 1um        | the log has no column 'X'
            offset: Z, within: 1K         | not a quantity in um
            offset: Z, inside-band: 0.9   | no share of the rows
            offset: Z, inside-band: 0%    | no share of the rows
            """)
    void oneThatCouldNeverFailOrNeverHoldIsRefused(String entry, String cause) {
        assertThatThrownBy(() -> expect(entry))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("s.yaml:1", cause);
    }
}
