package org.driftless.calibration.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PlanTest {
    private static final Optional<Plan.Datum> DATUM = Optional.of(new Plan.Datum(-250, 120.5, -310));

    private static Plan plan(Optional<String> probe, Optional<Plan.Datum> datum) {
        return new Plan(List.of(new Plan.Phase(8000, 900), new Plan.Phase(0, 600)), 600, 30, probe, datum);
    }

    private static String write(Dialect dialect, String probe) {
        return plan(Optional.of(probe), Optional.empty()).write(dialect);
    }

    @Test
    void fanuc() {
        assertThat(write(Dialect.FANUC, "9810").lines())
                .startsWith("%")
                .endsWith("M30", "%")
                .anyMatch(line -> line.matches("\\(.*OPERATOR MUST REVIEW.*\\)"))
                .containsSubsequence(
                        "M00",
                        "M98 P9810",
                        "S8000 M03",
                        "G04 X600.",
                        "M05",
                        "G04 X30.",
                        "M98 P9810",
                        "S8000 M03",
                        "G04 X300.",
                        "M98 P9810",
                        "G04 X600.",
                        "M98 P9810");
    }

    @Test
    void sinumerik() {
        assertThat(write(Dialect.SINUMERIK, "PROBE").lines())
                .endsWith("PROBE", "M30")
                .anyMatch(line -> line.matches(";.*OPERATOR MUST REVIEW.*"))
                .doesNotContain("G97")
                .containsSubsequence("M00", "G94", "S8000 M03", "G4 F600", "M05", "G4 F30", "PROBE");
    }

    @Test
    void eachCallPassesTheDatum() {
        // M98 passes no arguments.
        assertThat(plan(Optional.of("8231"), DATUM).write(Dialect.FANUC).lines().filter(line -> line.contains("P8231")))
                .hasSize(4)
                .containsOnly("G65 P8231 X-250.000 Y120.500 Z-310.000");
        assertThat(plan(Optional.of("PROBE"), DATUM).write(Dialect.SINUMERIK).lines())
                .containsSubsequence("EXTERN PROBE(REAL,REAL,REAL)", "M00", "PROBE(-250.000,120.500,-310.000)")
                .doesNotContain("PROBE");
        assertThat(plan(Optional.of("probe"), DATUM).write(Dialect.LINUXCNC).lines())
                .contains("o<probe> call [-250.000] [120.500] [-310.000]");
    }

    @Test
    void aShippedMacroWithNoDatumIsPointedOut() {
        assertThatThrownBy(() -> write(Dialect.SINUMERIK, "Driftless_Probe")).hasMessageContaining("Add --datum");
        assertThat(plan(Optional.of("8231"), Optional.empty()).warnings(Dialect.FANUC))
                .singleElement()
                .asString()
                .contains("Add --datum");
        assertThat(plan(Optional.of("driftless_probe"), Optional.empty()).warnings(Dialect.LINUXCNC))
                .singleElement()
                .asString()
                .contains("INI file");
        assertThat(plan(Optional.of("8231"), DATUM).warnings(Dialect.FANUC)).isEmpty();
        assertThat(plan(Optional.of("9810"), Optional.empty()).warnings(Dialect.FANUC))
                .isEmpty();
    }

    @Test
    void aDatumNeedsASubprogram() {
        assertThatThrownBy(() -> plan(Optional.empty(), DATUM).write(Dialect.FANUC))
                .hasMessageContaining("--probe");
    }

    @Test
    void aSubprogramsNameCannotAddAMove() {
        assertThatThrownBy(() -> write(Dialect.SINUMERIK, "PROBE\nG0 Z-500")).hasMessageContaining("no subprogram");
    }

    private static String axis(Dialect dialect, Optional<String> probe) {
        return new AxisPlan("X", 100, 300, 12_000, List.of(100.0, 300.0)).write(plan(probe, Optional.empty()), dialect);
    }

    @Test
    void anAxisMovesInMachineCoordinatesWhateverModesWereLeft() {
        assertThat(axis(Dialect.SINUMERIK, Optional.empty()).lines().filter(line -> line.matches("[^;]*X[-\\d].*")))
                .containsOnly(
                        "G90 G0 SUPA D0 X100.000", "G90 G0 SUPA D0 X300.000", "G1 SUPA X100.000", "G1 SUPA X300.000");
        assertThat(axis(Dialect.SINUMERIK, Optional.of("OWN"))).contains("OWN\nG4 F1\nG710 G40 DIAMOF\nG90");
        assertThat(axis(Dialect.FANUC, Optional.empty()))
                .containsSubsequence("CODE SYSTEM B", "M00", "G49 G69", "G53", "G91 G01 X200.000\nX-200.000");
    }

    @Test
    void anAxisCannotUseTheSpindlesMacro() {
        assertThatThrownBy(() -> axis(Dialect.FANUC, Optional.of("8231")))
                .hasMessageContaining("of your own")
                .hasMessageNotContaining("--datum");
    }
}
