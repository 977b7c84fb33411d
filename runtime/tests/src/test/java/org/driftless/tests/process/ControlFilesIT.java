package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.driftless.support.Driftless;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped files for a FANUC, a SINUMERIK and a PLC. Nothing here is such a control, so the macros are only read. */
class ControlFilesIT {
    private static final String FANUC = "probing/fanuc.nc";
    private static final String SINUMERIK = "probing/DRIFTLESS_PROBE.SPF";
    private static final String BLOCK = "plc/DriftlessAxis.st";

    @TempDir
    Path folder;

    private static String read(String example) throws IOException {
        return Files.readString(Driftless.built().resolve("examples").resolve(example));
    }

    private static String find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern, Pattern.MULTILINE).matcher(text);
        assertThat(found.find()).as(pattern).isTrue();
        return found.group(1);
    }

    private static double number(String pattern, String text) {
        return Double.parseDouble(find(pattern, text));
    }

    /** The statements before the first rapid move. */
    private static String beforeMoving(String macro) {
        return macro.replaceAll("(?m)^[(;].*", "").split("\\bG00?\\b", 2)[0];
    }

    @ParameterizedTest
    @ValueSource(strings = {FANUC, SINUMERIK, "linuxcnc/driftless_probe.ngc"})
    void eachHeaderGivesTheSignAndWhatIsNotRestored(String macro) throws IOException {
        assertThat(read(macro))
                .containsIgnoringCase("the result is minus the machine Z at the trigger")
                .containsIgnoringCase("not restored");
    }

    /** A spindle that grows towards the table is a negative error, and triggers at a higher machine Z. */
    @Test
    void theResultIsMinusTheTriggersPosition() throws IOException {
        assertThat(read(FANUC).lines()).containsSubsequence("#2=#5023-#5043", "#3=#5063+#2", "#600=-#3");
        assertThat(find("^ *R90=(.*)", read(SINUMERIK))).isEqualTo("-$AA_MM[Z]");
    }

    @Test
    void neitherMovesWithoutAPositionOrFromAboveItsTop() throws IOException {
        // G65 passes X, Y and Z in #24 to #26, and leaves out an argument as #0. Writing #3000 raises an alarm.
        assertThat(beforeMoving(read(FANUC)))
                .contains("IF[[#24EQ#0]OR[#25EQ#0]OR[#26EQ#0]]THEN#3000=")
                .containsPattern("IF\\[#5023GT.*THEN#3000=");
        assertThat(beforeMoving(read(SINUMERIK)))
                .containsSubsequence("$P_SUBPAR[1]==FALSE", "$P_SUBPAR[2]==FALSE", "$P_SUBPAR[3]==FALSE", "RET\nENDIF")
                .containsSubsequence("$AA_IM[Z]>TOP_Z", "RET\nENDIF");
    }

    /** The variables hold the motion mode, G90 or G91, the feed mode and F. */
    @ParameterizedTest
    @ValueSource(strings = {"G4001", "G4003", "G4005", "F4109"})
    void theFanucMacroRestoresAMode(String mode) throws IOException {
        String macro = read(FANUC);
        String saved = find("^(#\\d+)=#" + mode.substring(1) + "$", beforeMoving(macro));
        assertThat(macro.substring(macro.lastIndexOf("G00"))).containsPattern(mode.charAt(0) + saved + "\\s");
    }

    @Test
    void aPlanCallsTheFanucMacroByANumberThatIsFree() throws IOException {
        String macro = find("^O(\\d+)", read(FANUC));
        // From 9000 up are the programs that G, M and T codes call, and the probe makers' own.
        assertThat(Integer.parseInt(macro)).isLessThan(9000);
        String plan = "plan cool-down --control fanuc --probe " + macro;
        assertThat(Driftless.in(folder).run(plan + " --datum -250,-120.5,-310"))
                .contains("\nG65 P" + macro + " X-250.000 Y-120.500 Z-310.000\n")
                .doesNotContain("O" + macro);
        assertThat(Driftless.in(folder).attempt(plan).err()).contains("refuses to run", "--datum");
    }

    @Test
    void aPlanCallsTheSinumerikMacroByItsFilesName() throws IOException {
        String macro = find("\\APROC (\\w+)", read(SINUMERIK));
        assertThat(SINUMERIK).endsWith("/" + macro + ".SPF");
        Driftless.Result result = Driftless.in(folder).attempt("plan cool-down --control sinumerik --probe " + macro);
        assertThat(result.status()).isNotZero();
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("needs the datum's position", "--datum");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2", "1,2,", "1,5,2,5,-3,5", "1,2,NaN", "1,2,3in", "1,2,-310000"})
    void aPlanTakesOnlyAWholePosition(String datum) throws IOException {
        Driftless.Result result =
                Driftless.in(folder).attempt("plan cool-down --control fanuc --probe 8231 --datum", datum);
        assertThat(result.status()).isNotZero();
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("--datum", " mm");
    }

    @Test
    void theHeartbeatsTimeIsAnInput() throws IOException {
        String block = read(BLOCK);
        String time = find("PT := (\\w+)\\)", block);
        assertThat(find("(?s)VAR_INPUT(.*?)END_VAR", block)).containsPattern(time + " *: TIME");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fanuc", "sinumerik"})
    void theBlocksDefaultsFitAMachineFile(String example) throws IOException {
        String block = read(BLOCK);
        String machine = read("machines/" + example + ".yaml").replaceAll("#.*", "");
        String offset = find("(?s)^offsets:(.*)", machine);
        double count = number("scale: ([\\d.]+)um", offset);
        assertThat(block).containsPattern("Mailbox *: INT").containsPattern("Applied *: INT");
        assertThat(offset)
                .containsPattern("address: \"\\S+:(i16|INT)\"")
                .containsPattern("readback: \"\\S+:(i16|INT)\"");
        assertThat(number("Largest *: INT := (\\d+)", block) * count).isEqualTo(number("limit: (\\d+)um", offset));
        assertThat(number("Rate *: REAL := ([\\d.]+)", block) * count)
                .isEqualTo(2 * number("rate: (\\d+)um/s", offset));
        assertThat(number("TIME := T#(\\d+)s", block) * 1000).isGreaterThan(3 * number("^cycle: (\\d+)ms", machine));
    }

    /** Knots of 0, 10 and -20 µm at 0, 90 and 360, in tenths. Each line is the offset after some seconds of scans. */
    @Test
    void theTableBlockLooksUpRampsHoldsAndWraps() throws Exception {
        assertThat(StructuredText.run(folder, read("plc/DriftlessTable.st"), """
                        Knots[1] = 90; Knots[2] = 360; Mailbox[1] = 100; Mailbox[2] = -200;
                        void after(int scans, int beating, float place) {
                            for (Place = place; scans-- > 0; seconds += 0.01) { Heartbeat += beating && scans % 50 == 0; scan(); }
                            printf("%d ", Applied);
                        }
                        after(500, 0, 90);
                        after(1, 1, 90); after(99, 1, 90);
                        after(900, 1, 45); after(1, 1, 225); after(1, 1, 999); after(1, 1, -5);
                        after(400, 0, 90); Mailbox[1] = 0; after(400, 0, 90); after(1, 0, 360);
                        Turn = 360; after(1, 0, 405); after(1, 0, -135);
                        """))
                .isEqualTo("0 0 40 50 -50 -200 0 100 100 -200 50 -50 ");
    }

    /** Driftless stops with 12 µm applied, and then somebody clears both words. */
    @ParameterizedTest
    @CsvSource({"DriftlessAxis, Mailbox", "DriftlessTable, Mailbox[0]"})
    void aClearedHeartbeatIsNoBeat(String block, String mailbox) throws Exception {
        assertThat(StructuredText.run(
                        folder,
                        read("plc/" + block + ".st"),
                        (block.endsWith("Table") ? "Knots[1] = 90;" : "") + """
   MAILBOX = 120;
   for (int i = 0; i < 1000; i++, seconds += 0.01) { Heartbeat += i < 500 && i % 50 == 0; scan(); }
   MAILBOX = Heartbeat = 0;
   for (int i = 0; i < 1000; i++, seconds += 0.01) { scan(); }
   printf("%d %d", Applied, Alive);
   """.replace("MAILBOX", mailbox)))
                .isEqualTo("120 0");
    }
}
