package org.driftless.model.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.api.model.Fitted;
import org.driftless.api.model.Input;
import org.driftless.api.model.Run;
import org.driftless.api.model.Term;
import org.driftless.api.model.Training;
import org.driftless.support.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegressionFamilyTest {
    private final RegressionFamily family = new RegressionFamily();

    /** Fits rows that hold y, then x1, x2 and so on. */
    private Fitted fit(List<double[]> rows, int maxSensors, Map<String, String> options) {
        int inputs = rows.get(0).length - 1;
        IntFunction<double[]> column =
                i -> rows.stream().mapToDouble(row -> row[i]).toArray();
        Run run = new Run(
                IntStream.range(0, rows.size()).asDoubleStream().toArray(),
                IntStream.rangeClosed(1, inputs).mapToObj(column).toArray(double[][]::new),
                new double[][] {column.apply(0)},
                IntStream.range(0, rows.size()).map(row -> row % 4).toArray(),
                false);
        List<Input> names = IntStream.rangeClosed(1, inputs)
                .mapToObj(i -> new Input("x" + i, Unit.NONE, false))
                .toList();
        return family.fit(
                "regression",
                new Training(
                        names, List.of("y"), List.of(run), 4, maxSensors, Settings.of("--set", options), line -> {}));
    }

    private static Settings term(Fitted fitted) {
        return Settings.of("term", fitted.outputs().get(0).terms().get("regression"));
    }

    private static double[] coefficients(Settings term) {
        Settings weights = term.section("weights");
        return term.has("polynomial")
                ? term.numbers("polynomial")
                : DoubleStream.concat(
                                DoubleStream.of(term.number("constant")),
                                weights.keys().stream().mapToDouble(weights::number))
                        .toArray();
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.strip().split("[\\s,]+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static List<double[]> cement() throws IOException {
        return Files.readAllLines(Needs.shared("data/least-squares/cement.csv")).stream()
                .skip(1)
                .map(RegressionFamilyTest::numbers)
                .map(row -> new double[] {row[5], row[1], row[2], row[3], row[4]})
                .toList();
    }

    /** NIST's Statistical Reference Datasets state their certified coefficients above the data. */
    @ParameterizedTest
    @CsvSource({"Norris, 1", "Pontius, 2", "Longley, 1", "Wampler1, 5"})
    void meetsTheCertifiedValues(String name, String degree) throws IOException {
        List<String> lines = Files.readAllLines(Needs.shared("data/least-squares/" + name + ".dat"));
        double[] certified = lines.stream()
                .filter(line -> line.matches("\\s+B\\d\\s+[-\\d].*"))
                .mapToDouble(line -> numbers(line.strip().substring(2))[0])
                .toArray();
        List<double[]> rows = lines.stream()
                .skip(60)
                .filter(line -> !line.isBlank())
                .map(RegressionFamilyTest::numbers)
                .toList();

        double[] found = coefficients(term(fit(rows, Integer.MAX_VALUE, Map.of("select", "all", "degree", degree))));

        assertThat(found).hasSameSizeAs(certified);
        for (int i = 0; i < certified.length; i++) {
            assertThat(found[i]).isCloseTo(certified[i], withinPercentage(1e-6));
        }
    }

    @Test
    void findsTheBestPairInHaldsCement() throws IOException {
        Settings term = term(fit(cement(), 2, Map.of()));
        assertThat(term.section("weights").keys()).containsExactly("x1", "x2");
        assertThat(coefficients(term)).containsExactly(new double[] {52.57735, 1.46831, 0.66225}, within(1e-5));
    }

    @Test
    void stepwiseDropsASensorThatLaterOnesMakeNeedless() throws IOException {
        Fitted fitted = fit(cement(), Integer.MAX_VALUE, Map.of());
        assertThat(term(fitted).section("weights").keys()).containsExactly("x1", "x2");
        // 1 - 57.9045 / 2715.763
        assertThat(fitted.notes()).last().asString().contains("x2", "0.97868");
    }

    @Test
    void stopsAtTheWantedR2() throws IOException {
        Fitted fitted = fit(cement(), Integer.MAX_VALUE, Map.of("r2", "0.95"));
        assertThat(term(fitted).section("weights").keys()).containsExactly("x4", "x1");
        // 1 - 74.7621 / 2715.763
        assertThat(fitted.notes()).last().asString().contains("0.97247");
    }

    @Test
    void stepsAPolynomial() {
        Term term = family.load(Settings.of("term", Map.of("input", "T", "polynomial", List.of(1, -2, 0.5))));
        assertThat(term.start().step(0, new double[] {6})).isEqualTo(1 - 12 + 18);
    }
}
