package org.driftless.model.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.driftless.api.InputException;
import org.driftless.api.model.Stepper;
import org.driftless.api.model.Term;
import org.driftless.files.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransferTermsTest {
    private static Term load(String settings) {
        return new TransferFamily().load(Yaml.parse("term", "{input: T, " + settings + "}"));
    }

    /** The response so many seconds after a step of 1. */
    private static double response(Term term, double seconds, double cycle) {
        Stepper stepper = term.start();
        double value = stepper.step(0, new double[] {1});
        for (long k = Math.round(seconds / cycle); k > 0; k--) {
            value = stepper.step(cycle, new double[] {1});
        }
        return value;
    }

    /** Coefficients from DOI 10.1115/1.4055047, and from Divíšek and others, euspen 2023. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -0.0337, 0.0332   | 1, -1.3009, -0.3263, 0.6273         | -0.0337 | -0.697171 | -3.034411 | -4.973921
            16.0005, -15.9975 | 1, -0.99983                         | 16.0005 | 16.017211 | 16.160180 | 16.754234
            4.30702, -4.28923 | 1, -0.9984                          | 4.30702 | 4.931014  | 8.512591  | 11.097384
            -0.0251, 0.0251   | 1, -1.9985, 0.9985                  | -0.0251 | -1.464190 | -9.944861 | -16.658175
            0.0186, -0.0186   | 1, -1.9933, 0.9933                  | 0.0186  | 0.933886  | 2.727279  | 2.776119
            -4.2e-7           | 1, -0.9996, -0.5, -1.9e-4, 0.4998   | -4.2e-7 | -0.000323 | -0.024999 | -0.027392
            """)
    void publishedTermsGiveTheirStepResponseAtAnyCycle(
            String numerator, String denominator, double at0, double at60, double at600, double at3600) {
        Term term = load("period: 1s, numerator: [" + numerator + "], denominator: [" + denominator + "]");
        for (double cycle : new double[] {0.1, 1, 15}) {
            assertThat(DoubleStream.of(0, 60, 600, 3600)
                            .map(seconds -> response(term, seconds, cycle))
                            .toArray())
                    .containsExactly(new double[] {at0, at60, at600, at3600}, within(1e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1, -1]", "[1, -1.001]", "[1, 0, 1]"})
    void refusesAPoleThatNothingCancels(String denominator) {
        assertThatThrownBy(() -> load("period: 1s, numerator: [1], denominator: " + denominator))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("unstable");
    }

    @Test
    void warnsWhenRoundingCouldChangeTheGain() {
        assertThat(load("period: 1s, numerator: [-0.0337, 0.0332], denominator: [1, -1.3009, -0.3263, 0.6273]")
                        .warnings())
                .singleElement()
                .asString()
                .contains("too few digits");
        assertThat(load("period: 1s, numerator: [4.30702, -4.28923], denominator: [1, -0.9984]")
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 15, 900})
    void aDelayedLagIsExactAtAnyCycle(double cycle) {
        assertThat(response(load("lags: [0, 600], weights: [1, 4], delay: 45"), 900, cycle))
                .isCloseTo(1 + 4 * (1 - Math.exp(-855.0 / 600)), within(2e-3));
    }

    @Test
    void coolsAtItsOwnPaceWithoutAJump() {
        Stepper stepper =
                load("lags: [100], cooling-lags: [400], weights: [10]").start();
        stepper.step(0, new double[] {1});
        double warm = 10 * (1 - Math.exp(-2));
        assertThat(stepper.step(200, new double[] {0})).isCloseTo(warm, within(1e-9));
        assertThat(stepper.step(400, new double[] {0})).isCloseTo(warm / Math.E, within(1e-9));
    }
}
