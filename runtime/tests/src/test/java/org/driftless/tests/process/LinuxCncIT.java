package org.driftless.tests.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.driftless.api.Text;
import org.driftless.files.SafeFiles;
import org.driftless.support.Deployables;
import org.driftless.support.Driftless;
import org.driftless.support.LinuxCncMill;
import org.driftless.support.Needs;
import org.driftless.testkit.Eventually;
import org.driftless.tests.Bundles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged product on a real LinuxCNC with a simulated mill. The datum truly rises by 10 µm/K of the spindle's sensor. */
@Execution(ExecutionMode.CONCURRENT)
@Order(1)
class LinuxCncIT {
    private static final double RATE = 20;
    private static final double CYCLE = 0.1;
    private static final String TABLE = "(?m)^  X: .*\n.*\n";

    @TempDir
    Path folder;

    private LinuxCncMill mill;
    private Home home;
    private Driftless driftless;
    private Driftless.Running run;
    /** The µm in the machine's unit. */
    private double unit;

    private void start(boolean inches) throws Exception {
        start(inches, TABLE);
    }

    private void start(boolean inches, String without) throws Exception {
        prepare(inches, without);
        run = driftless.start("run home");
        startLinuxCnc(0);
        home.awaitModel("1");
    }

    /** Leaves out of the machine file what a pattern matches. */
    private void prepare(boolean inches, String without) throws Exception {
        mill = new LinuxCncMill(inches);
        unit = inches ? 25_400 : 1000;
        driftless = Driftless.in(folder).under(mill.enter());
        assertThat(Driftless.in(folder).run("init home --example linuxcnc"))
                .contains("driftless.hal", "driftless.ini", "driftless_probe.ngc");
        home = new Home(folder.resolve("home"));
        Path file = home.path().resolve("machine.yaml");
        Files.writeString(
                file,
                Files.readString(file)
                        .replaceAll(without, "")
                        .replace("mode: shadow", "mode: active")
                        .replace("console: {port: 8480}", "updates: {allow-unsigned: true, trial: 300ms}")
                        .replace(
                                "scale: 1mm, limit: 150um, rate: 2um/s, deadband: 0.3um",
                                "scale: " + (inches ? "1in" : "1mm") + ", limit: 150um, rate: 20um/s")
                        .replace("rate: 2um/s", "rate: 20um/s")
                        .replace("unit: mm}", inches ? "unit: mm, scale: 25.4}" : "unit: mm}"));
        Bundles.model(
                home.deploy(),
                "mill",
                "1",
                Deployables.lagModel("T_spindle", 0, -5).replace("Z:", without.contains("X:") ? "Z:" : "X:"));
    }

    private void startLinuxCnc(double kelvin) throws Exception {
        mill.edit("driftless.hal", "newsig temp-base float\n", "newsig temp-base float\nsets temp-base 20\n");
        mill.start();
        mill.order("on", "home");
        warm(kelvin);
    }

    private void warm(double kelvin) throws Exception {
        mill.hal("sets temp-spindle " + (20 + kelvin));
        mill.hal("sets surface " + (-10_000 + 10 * kelvin) / unit);
    }

    @AfterEach
    void stop() throws IOException {
        if (run != null) {
            run.close();
        }
        if (mill != null) {
            mill.close();
        }
    }

    private void awaitOffset(double micrometres) throws Exception {
        home.await(now ->
                now.text("state").equals("active") && Math.abs(Home.offset(now, "applied_um") - micrometres) < 0.35);
        Eventually.get(() -> mill.pin("axis.z.eoffset") * unit, applied -> Math.abs(applied - micrometres) < 0.35);
    }

    private void probe(String outcome) throws Exception {
        mill.order("mdi o<driftless_probe> call");
        home.await(now -> now.section("offsets")
                .section("Z")
                .section("probe")
                .text("outcome", "")
                .equals(outcome));
    }

    /** The X motor in mm, the Z motor and the datum in µm, and the commanded X in mm, in each servo period while something happens. */
    private List<double[]> sample(Callable<?> action) throws Exception {
        Process sampler = mill.spawn("sh", "-c", "exec halsampler > samples");
        mill.hal("setp sampler.0.enable 1");
        action.call();
        mill.hal("setp sampler.0.enable 0");
        Eventually.get(() -> mill.pin("sampler.0.curr-depth"), depth -> depth == 0);
        sampler.children().forEach(ProcessHandle::destroy);
        sampler.waitFor();
        assertThat(mill.pin("sampler.0.overruns")).isZero();
        // A second halsampler takes the samples of the first for lost ones.
        return Files.readAllLines(mill.folder.resolve("samples")).stream()
                .filter(line -> !line.equals("overrun"))
                .map(line -> Arrays.stream(line.strip().split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .map(row -> new double[] {row[0] * unit / 1000, row[1] * unit, row[2] * unit, row[3] * unit / 1000})
                .toList();
    }

    /** One write moves by the rate times a cycle, and LinuxCNC has done that within 15 periods. */
    private static void assertWithinRate(List<double[]> samples) {
        assertThat(IntStream.range(15, samples.size())
                        .mapToDouble(i -> Math.abs(samples.get(i)[1] - samples.get(i - 15)[1]))
                        .max()
                        .orElseThrow())
                .isBetween(0.5, RATE * CYCLE + 0.2);
    }

    @Test
    void probesAndAModelSwapRemoveTheDriftDuringAMove() throws Exception {
        start(false);
        probe("datum");
        warm(2);
        awaitOffset(10);
        Files.writeString(
                mill.folder.resolve("part.ngc"), "G21 G90\no<driftless_probe> call\nG0 X0 Z-9\nG1 X-12 F60\nM2\n");
        mill.order("start part.ngc");
        Eventually.get(() -> mill.pin("joint.0.motor-pos-cmd"), x -> x < -0.1);
        awaitOffset(20);
        List<double[]> samples = sample(() -> {
            warm(3);
            Bundles.model(home.deploy(), "mill", "2", Deployables.lagModel("T_spindle", 0, -10));
            home.awaitModel("2");
            awaitOffset(30);
            return null;
        });
        double[] first = samples.get(0);
        double[] last = samples.get(samples.size() - 1);
        assertThat(new double[] {first[1] - first[2], last[1] - last[2]})
                .as("the tool's height over the datum")
                .containsExactly(new double[] {1000, 1000}, within(0.4));
        assertThat(last[0]).as("X, which is still moving").isStrictlyBetween(-12.0, first[0]);
        assertWithinRate(samples);
        mill.order("idle");
        assertThat(mill.hal("gets driftless-status")).isEqualTo("1");
    }

    @Test
    void aGaugedHeightMovesTheToolFromItsNextCallOn() throws Exception {
        start(false);
        Path file = home.path().resolve("machine.yaml");
        SafeFiles.save(
                file,
                Files.readString(file)
                        .replaceAll("(?m)^# (.* for a tool.*)", "  $1")
                        .replace("#sizes", "sizes"));
        home.await(now ->
                now.text("state").equals("active") && now.section("tools").has("T1"));
        mill.order("mdi o<driftless_part> call", "mdi o<driftless_part> call");
        home.await(now -> now.section("tools").section("T1").number("parts", 0) == 2);
        assertThat(driftless.run("probe home H=20.008mm")).contains("+8.0 um");
        Eventually.get(
                () -> 1000 * (mill.pin("motion.analog-in-00") + mill.pin("axis.z.eoffset")),
                applied -> Math.abs(applied + 8) < 0.5);
        mill.order("mdi G21 G90 G43 H0", "mdi o<driftless_tool> call [0]", "mdi G0 Z-5");
        assertThat(1000 * (mill.pin("joint.2.motor-pos-cmd") + 5)).isCloseTo(-8, within(0.5));
    }

    @Test
    void anInchMachineComesBackAfterEveryInterruption() throws Exception {
        start(true);
        probe("datum");
        warm(2);
        probe("lesson");
        awaitOffset(20);
        for (String interruption : List.of("off", "estop")) {
            mill.order(interruption);
            home.await(now -> now.sections("problems").stream()
                    .anyMatch(problem -> problem.text("cause").contains("Switch it on")));
            assertWithinRate(sample(() -> {
                mill.order("on");
                awaitOffset(20);
                return null;
            }));
        }
        mill.order("unhome", "home");
        awaitOffset(20);

        Path update = Deployables.withVersion(
                Driftless.built().resolve("bundles/adapter-linuxcnc/adapter.linuxcnc.jar"), "9.0.0", folder);
        assertThat(driftless.run("deploy home", update)).contains("is deployed");
        Eventually.get(
                () -> run.process()
                        .descendants()
                        .filter(child -> child.info().command().orElse("").endsWith("halcmd"))
                        .count(),
                count -> count == 1);

        mill.stop();
        home.await(now -> now.text("state").equals("hold"));
        startLinuxCnc(2);
        awaitOffset(20);

        run.process().children().forEach(ProcessHandle::destroyForcibly);
        run.process().waitFor();
        warm(2.5);
        assertThat(mill.pin("axis.z.eoffset") * unit).isCloseTo(20, within(0.35));
        run = driftless.start("run home");
        // The probe has shown that the model's gain is half the machine's.
        awaitOffset(25);
    }

    /** The model says that X grows by 10 µm/K at the far end of 800 mm, and by 2.5 µm/K at the middle. */
    @Test
    void aTableIsRightInEveryServoPeriodAtFullFeed() throws Exception {
        followTable(false);
    }

    @Test
    @Tag("long")
    void alsoOnAnInchMachine() throws Exception {
        followTable(true);
    }

    private void followTable(boolean inches) throws Exception {
        start(inches, "(?m)^  Z: .*\n");
        Bundles.model(home.deploy(), "mill", "2", """
inputs: {T_spindle: {unit: degC}, pos_X: {unit: mm}}
outputs:
  X:
    terms:
      bed: {family: field, input: T_spindle, over: {pos_X: [0, 400, 800]}, lags: [0], weights: [0, 2.5, 10]}
""");
        home.awaitModel("2");
        warm(2);
        Eventually.get(() -> mill.pin("x-table.y-val-08"), counts -> Math.abs(counts + 2000) < 1);
        Files.writeString(mill.folder.resolve("part.ngc"), "G21 G90\nG53 G1 X790 F10000\nG53 G0 X5\nM2\n");
        for (String interruption : List.of("none", "estop", "unhome", "kill")) {
            switch (interruption) {
                case "estop" -> mill.order("mdi G21 G53 G0 X700", "estop", "on");
                case "unhome" -> mill.order("mdi G53 G0 X0", "unhome", "home");
                case "kill" -> {
                    run.process().children().forEach(ProcessHandle::destroyForcibly);
                    run.process().waitFor();
                }
                default -> home.await(now -> now.text("state").equals("active"));
            }
            Eventually.get(() -> Math.abs(mill.pin("x-left.out")), counts -> counts < 5);
            List<double[]> samples = sample(() -> {
                mill.order("start part.ngc", "idle");
                return null;
            });
            // LinuxCNC passes the commanded position to the motor through a cubic B-spline, two periods late.
            double worst = IntStream.range(3, samples.size())
                    .mapToDouble(i -> {
                        double x = (samples.get(i - 3)[3] + 4 * samples.get(i - 2)[3] + samples.get(i - 1)[3]) / 6;
                        return Math.abs(1000 * (samples.get(i)[0] - x) + (x < 400 ? x / 80 : 5 + (x - 400) * 15 / 400));
                    })
                    .max()
                    .orElseThrow();
            System.out.println(Text.format(
                    "LinuxCNC's X after '%s': at worst %.3f um from the field in %d periods",
                    interruption, worst, samples.size()));
            assertThat(samples.stream().mapToDouble(row -> row[3]).max().orElseThrow())
                    .isCloseTo(790, within(0.5));
            assertThat(worst).as(interruption).isLessThan(0.5);
        }
    }

    /** A screw that settles in a minute, with the example's signed speed. Strokes near its fixed end move all that lies beyond alike. */
    @Test
    @Tag("long")
    void aScrewIsWarmWhereItsNutHasBeenAlsoAfterARestart() throws Exception {
        start(false, "(?m)^  Z: .*\n");
        Bundles.model(home.deploy(), "mill", "2", """
                inputs: {pos_X: {unit: mm}, feed_X: {unit: mm/s}}
                outputs: {X: {terms: {screw: {family: screw, position: pos_X, feed: feed_X, travel: [0, 800], speed: 200, growth: 20, turning: 60, resting: 3000}}}}
                """);
        home.awaitModel("2");
        Files.writeString(
                mill.folder.resolve("part.ngc"), "G21 G90 F12000\n" + "G53 G1 X200\nG53 G1 X0\n".repeat(15) + "M2\n");
        mill.order("start part.ngc", "idle", "mdi G53 G0 X700");
        // At least 30 s of heat, and a little more from the rapid.
        double warm = mill.pin("axis.x.eoffset") * unit;
        assertThat(warm).isBetween(-11.0, -20 * (1 - Math.exp(-0.5)) + 0.5);
        assertThat(mill.pin("x-table.y-val-04") / 100).isCloseTo(warm, within(1.0));
        run.process().children().forEach(ProcessHandle::destroy);
        run.process().waitFor();
        run = driftless.start("run home");
        assertThat(home.await(now -> now.text("state").equals("active"))
                        .section("offsets")
                        .section("X")
                        .number("requested_um"))
                .isCloseTo(warm, within(1.0));
    }

    /** From a plan to a log that fit reads. The one datum is touched from 2 mm and from 1 mm before it, and then comes 20 µm nearer. */
    @Test
    void anAxisPlanStaysInsideItsTravelAndItsProbesAreRecorded() throws Exception {
        mill = new LinuxCncMill(false);
        unit = 1000;
        mill.edit("mill.hal", " comp.0.in0 sampler", " sampler");
        mill.edit("mill.hal", "sampler.0.pin.0", "sampler.0.pin.0 comp.0.in1");
        mill.edit("mill.hal", "net surface comp.0.in1", "net surface comp.0.in0");
        mill.edit("mill.hal", "surface -10", "surface 302");
        mill.start();
        mill.order("on", "home");
        driftless = Driftless.in(folder).under(mill.enter());
        Driftless.in(folder).run("init home --example linuxcnc");
        String plan = Driftless.in(folder)
                .run(
                        "plan axis --control linuxcnc --travel 100mm,300mm --feed 12000mm/min --duration 2s --pause 1s --places 100mm,300mm");
        mill.order("mdi G53 G0 X200");
        Files.writeString(
                mill.folder.resolve("plan.ngc"), plan.replace("M00\n", "").replace("G04 P1", "G04 P0.1"));
        assertThat(sample(() -> {
                            mill.order("start plan.ngc", "idle");
                            return null;
                        })
                        .stream()
                        .mapToDouble(row -> row[0])
                        .summaryStatistics())
                .satisfies(seen -> assertThat(new double[] {seen.getMin(), seen.getMax()})
                        .containsExactly(new double[] {100, 300}, within(1e-3)));
        run = driftless.start("record home");
        Eventually.get(run::err, said -> said.contains("recording since"));
        mill.order("mdi o<driftless_probe_x> call");
        mill.hal("sets surface 301.98");
        mill.order("mdi G90 G53 G0 X301", "mdi o<driftless_probe_x> call");
        List<String[]> rows = Eventually.get(
                () -> Table.of(run.out().replaceFirst("[^\n]*\\z", "")).rows().stream()
                        .filter(row -> !row[row.length - 1].isEmpty())
                        .toList(),
                some -> some.size() == 2);
        assertThat(Double.parseDouble(rows.get(1)[rows.get(1).length - 1])
                        - Double.parseDouble(rows.get(0)[rows.get(0).length - 1]))
                .isCloseTo(20, within(0.4));
    }

    /** The steps of docs/connect.md. */
    @Test
    void commissioningShowsTheProbesSign() throws Exception {
        start(false, TABLE + "|^probes:.*\n.*\n");
        awaitOffset(0);
        double before = result();
        driftless.run("probe home Z=10um");
        awaitOffset(-10);
        assertThat(result() - before).isCloseTo(-10, within(0.4));
        driftless.run("forget home");
        awaitOffset(0);
        // To the probe, a datum that rises is a spindle that grows towards the table.
        mill.hal("sets surface -9.975");
        assertThat(result() - before).isCloseTo(-25, within(0.4));
    }

    /** Probes, and gives the macro's result in µm. */
    private double result() throws Exception {
        mill.order("mdi o<driftless_probe> call");
        return mill.pin("motion.analog-out-00") * 1000;
    }

    /** The mill's Z goes up to 10 of its units. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theMacroCrossesAtTheTopAndRestoresTheModes(boolean inches) throws Exception {
        mill = new LinuxCncMill(inches);
        unit = inches ? 25_400 : 1000;
        mill.start();
        mill.hal("sets surface " + -10_000 / unit);
        mill.order("on", "home", "mdi G21 G53 G0 X-20 Z5");
        double top = 10 * unit - 1000;
        List<double[]> samples = sample(() -> {
            mill.order("mdi o<driftless_probe> call [-3] [-4] [-10]");
            return null;
        });
        assertThat(samples.stream().filter(row -> row[0] > -19.9 && row[0] < -3.1))
                .as("while X moves")
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row[1]).isCloseTo(top, within(1.0)));
        assertThat(mill.pin("joint.0.motor-pos-cmd") * unit).isCloseTo(-3000, within(1.0));
        assertThat(mill.pin("joint.1.motor-pos-cmd") * unit).isCloseTo(-4000, within(1.0));
        assertThat(mill.pin("joint.2.motor-pos-cmd") * unit).isCloseTo(top, within(1.0));
        assertThat(mill.pin("motion.analog-out-00")).isCloseTo(10, within(0.0004));

        // LinuxCNC gives a motion mode as ten times its G code.
        assertThat(after("G20\nG91 G1 X-0.01 F7.25", "_motion_mode", "_feed", "_incremental", "_imperial"))
                .containsExactly(10, 7.25, 1, 1);
        assertThat(after("G21\nG90 G2 I1 F900", "_motion_mode", "_feed", "_incremental", "_imperial"))
                .containsExactly(800, 900, 0, 0);
    }

    /** Some of the interpreter's parameters, in a program that has run some lines and then the macro. */
    private double[] after(String lines, String... names) throws Exception {
        StringBuilder program = new StringBuilder(lines + "\no<driftless_probe> call\n");
        for (int i = 0; i < names.length; i++) {
            program.append("M68 E" + i + " Q#<" + names[i] + ">\n");
        }
        Files.writeString(mill.folder.resolve("modes.ngc"), program + "G4 P0.1\nM2\n");
        mill.order("start modes.ngc", "idle");
        double[] values = new double[names.length];
        for (int i = 0; i < names.length; i++) {
            values[i] = mill.pin("motion.analog-out-0" + i);
        }
        return values;
    }

    @Test
    void theMacroMovesOnlyWithAPositionWhichAPlanPasses() throws Exception {
        mill = new LinuxCncMill(false);
        // As it is shipped.
        mill.edit("mill.ini", "\nDATUM_", "\n# DATUM_");
        // The user's own line, extended as driftless.ini says.
        mill.edit("mill.ini", "SUBROUTINE_PATH = .", "SUBROUTINE_PATH = /usr/share:.");
        mill.start();
        mill.order("on", "home", "mdi G53 G0 X-5 Z-5");
        for (String arguments : List.of("", " [1] [2]", " [1] [2] [8]")) {
            assertThatThrownBy(() -> mill.order("mdi o<driftless_probe> call" + arguments))
                    .hasMessageFindingMatch("driftless_probe needs (the|a) datum");
            assertThat(mill.pin("joint.0.motor-pos-cmd")).isEqualTo(-5);
            assertThat(mill.pin("joint.2.motor-pos-cmd")).isEqualTo(-5);
            assertThat(mill.hal("getp motion.digital-out-00")).isEqualTo("FALSE");
        }
        String plan = Driftless.in(folder)
                .run("plan cool-down --control linuxcnc --duration 1s --pause 1s --probe driftless_probe"
                        + " --datum -7,2.5,-10");
        Files.writeString(mill.folder.resolve("plan.ngc"), plan.replace("M00\n", ""));
        mill.order("start plan.ngc", "idle");
        assertThat(mill.pin("joint.0.motor-pos-cmd")).isEqualTo(-7);
        assertThat(mill.pin("joint.1.motor-pos-cmd")).isEqualTo(2.5);
        assertThat(mill.pin("motion.analog-out-01")).as("the count of probes").isEqualTo(2);
    }

    @Test
    void itsInterpreterTakesAPlan() throws Exception {
        String interpreter = Needs.program("rs274").toString();
        Driftless.in(folder)
                .run("plan spectrum --control linuxcnc --speed 8000,0 --duration 15min --probe measure -o plan.ngc");
        Path plan = Files.writeString(
                folder.resolve("whole.ngc"),
                "o<measure> sub\nM68 E0 Q7\no<measure> endsub\n" + Files.readString(folder.resolve("plan.ngc")));
        assertThat(Needs.run(folder, "env", "HOME=" + folder, interpreter, "-g", plan.toString()))
                .containsSubsequence(
                        "DWELL(30.0",
                        "SET_AUX_OUTPUT_VALUE",
                        "8000.0",
                        "DWELL(600.0",
                        "STOP_SPINDLE_TURNING",
                        "DWELL(300.0",
                        "SET_AUX_OUTPUT_VALUE",
                        "PROGRAM_END");
    }

    /** The interpreter prints moves in the rotated system, so they are turned back. */
    @ParameterizedTest
    @CsvSource({"G10 L2 P1 R30, 30", "G7, 0", "G91 G20, 0"})
    void anAxisPlanMovesThatAxisAloneWhateverModesWereLeft(String modes, double degrees) throws Exception {
        String interpreter = Needs.program("rs274").toString();
        String plan = Driftless.in(folder)
                .run("plan axis --control linuxcnc --travel 100mm,300mm --feed 12000mm/min --duration 4s");
        Path whole = Files.writeString(folder.resolve("whole.ngc"), "G21\n" + modes + "\n" + plan);
        List<MatchResult> moves = Pattern.compile("STRAIGHT_\\w+\\(([-\\d.]+), ([-\\d.]+)")
                .matcher(Needs.run(folder, "env", "HOME=" + folder, interpreter, "-g", whole.toString()))
                .results()
                .toList();
        double turn = Math.toRadians(degrees);
        assertThat(moves).hasSizeGreaterThan(15).allSatisfy(move -> {
            double x = Double.parseDouble(move.group(1));
            double y = Double.parseDouble(move.group(2));
            assertThat(x * Math.cos(turn) - y * Math.sin(turn)).isBetween(99.999, 300.001);
            assertThat(x * Math.sin(turn) + y * Math.cos(turn)).isBetween(-0.001, 0.001);
        });
    }

    /** A signal stands in for the pin that switchable kinematics have. */
    @Test
    void checkSaysThatItIsNotRunningAndWarnsOfSwitchableKinematics() throws Exception {
        prepare(false, TABLE);
        assertThat(driftless.attempt("check home").out()).contains("LinuxCNC is not running");
        startLinuxCnc(0);
        assertThat(driftless.attempt("check home").out()).doesNotContain("kinematics");
        mill.hal("newsig motion.switchkins-type float");
        assertThat(driftless.attempt("check home").out()).contains("switch its kinematics", "3207");
    }
}
