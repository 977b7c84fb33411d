package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.driftless.api.Text;
import org.driftless.files.SafeFiles;
import org.driftless.lifecycle.Installed;
import org.driftless.lifecycle.Inventory;
import org.driftless.lifecycle.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every {@link Fault}, alone and in pairs, from a machine's first start on. The {@link Oracle} measures each cycle, and the
 * controllers check each write. {@code runtime/bin/faults} runs more of them on the packaged bundles.
 * {@code -Dmachine=7 -Dfaults=1 -Dtrace=true} shows one machine's life.
 */
class FaultSimulationTest {
    private static final int FAULTS_PER_MACHINE = 50;
    private static final int MOST_FAILURES = 20;
    private static final int MOST_FOR_RARE_ONES = 5000;
    private static final Set<Fault> AT_FIRST_START = EnumSet.of(
            Fault.LINK,
            Fault.BROKEN_SENSOR,
            Fault.STARTING_MODULE,
            Fault.RESTART,
            Fault.TYPO,
            Fault.CALENDAR,
            Fault.BAD_MODEL,
            Fault.ADAPTER_UPDATE);

    private final Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
    private final List<String> failures = new ArrayList<>();
    private final Map<Oracle.Situation, Oracle.Errors> errors = new EnumMap<>(Oracle.Situation.class);
    private double slowestRecovery;
    private boolean afterFreeze;

    public static void main(String[] arguments) throws IOException {
        System.out.println("The engine is "
                + Engine.class.getProtectionDomain().getCodeSource().getLocation());
        Path folder = Files.createTempDirectory("faults");
        new FaultSimulationTest().littleIsLeftWhileTheWordIsOneAndEveryRepairBringsThatBack(folder);
        SafeFiles.deleteTree(folder);
    }

    @Test
    void littleIsLeftWhileTheWordIsOneAndEveryRepairBringsThatBack(@TempDir Path folder) throws IOException {
        long cycles = 0;

        long seed = 1_000_000L * Integer.getInteger("seed", 1) + Integer.getInteger("machine", 0);
        for (;
                total() < Integer.getInteger("faults", 1500)
                        || (total() < MOST_FOR_RARE_ONES
                                && counts.size() < Fault.values().length
                                && !Boolean.getBoolean("trace"));
                seed++) {
            Shop shop = new Shop(folder.resolve("home"), seed, errors);
            live(shop, seed);
            assertThat(failures).as("the run was cut short").hasSizeLessThan(MOST_FAILURES);
            cycles += shop.cycles;

            shop.rig.engine.close();
            SafeFiles.deleteTree(folder.resolve("home"));
        }
        System.out.println(Text.format(
                "%d faults, %d cycles; the slowest quick recovery took %.1f s", total(), cycles, slowestRecovery));
        errors.forEach(
                (situation, own) -> System.out.println("Offsets while the word is 1, " + situation + ": " + own));
        assertThat(failures).isEmpty();
        assertThat(counts).containsOnlyKeys(Fault.values());
        Oracle.Errors plain = errors.get(Oracle.Situation.OTHERWISE);
        assertThat(plain.count()).isGreaterThan(cycles / 4);
        assertThat(plain.quantile(0.5)).isLessThan(0.5);
        assertThat(plain.worst).as(plain.worstAt).isLessThanOrEqualTo(10);
        // What a guard cannot see must stay rare.
        assertThat(errors.get(Oracle.Situation.HIDDEN_FAULT).quantile(0.99)).isLessThan(15);
    }

    private int total() {
        return counts.values().stream().mapToInt(count -> count).sum();
    }

    private void live(Shop shop, long seed) {
        Set<Fault> possible = AT_FIRST_START;
        List<Fault> before = List.of();
        for (int end = total() + FAULTS_PER_MACHINE; total() < end; possible = EnumSet.allOf(Fault.class)) {
            Fault first = draw(shop.random, possible);
            Fault second = draw(shop.random, possible);
            boolean pair = shop.random.nextBoolean()
                    && (first.part != second.part || first.part == Fault.Part.NONE)
                    && first.part != Fault.Part.ALL
                    && second.part != Fault.Part.ALL;
            List<Fault> faults = pair ? List.of(first, second) : List.of(first);
            shop.oracle.scene = Text.format("-Dmachine=%d, %s after %s", seed % 1_000_000, faults, before);
            try {
                suffer(shop, faults);
                recover(shop, faults);
            } catch (AssertionError | RuntimeException e) {
                failures.add(Text.format(
                        "%s, at %.1f s: %s %s%n",
                        shop.oracle.scene,
                        shop.rig.seconds(),
                        e,
                        shop.rig.engine.status().problems()));
                return;
            }
            before = faults;
            shop.truth.rpm = shop.random.nextInt(5) > 0 ? shop.truth.rpm : shop.random.nextInt(4) * 3000;
        }
    }

    private static Fault draw(Random random, Set<Fault> possible) {
        double left = random.nextDouble(
                possible.stream().mapToDouble(fault -> fault.weight).sum());
        for (Fault fault : possible) {
            left -= fault.weight;
            if (left < 0) {
                return fault;
            }
        }
        return Fault.RESTART;
    }

    private void suffer(Shop shop, List<Fault> faults) {
        boolean alone = faults.size() == 1 && shop.cycles > 0;
        NavigableMap<Double, Runnable> due = new TreeMap<>();
        double begins = shop.rig.seconds();
        for (Fault fault : faults) {
            counts.merge(fault, 1, Integer::sum);
            due.put(begins, () -> {
                Fault.Running running = fault.begin(shop);
                due.put(shop.rig.seconds() + running.seconds() + shop.random.nextDouble(1e-3), running.repair());
            });
            begins += shop.random.nextDouble(12);
        }
        Status last = null;
        while (!due.isEmpty()) {
            if (due.firstKey() <= shop.rig.seconds()) {
                due.pollFirstEntry().getValue().run();
            } else {
                last = shop.cycle();
                if (alone && faults.get(0).isHarmless()) {
                    // What probes have learnt from a shift grows with any warmth, and may pass max-correction at that
                    // moment.
                    boolean learnt =
                            shop.probes.hasShifted && shop.rig.codes().equals(List.of(Problem.Code.PROBE_AT_LIMIT));
                    assertThat(last.state()).isEqualTo(learnt ? "degraded" : "active");
                }
            }
        }
        if (alone
                && faults.get(0) == Fault.FROZEN_MODULE
                && shop.rig.engine.status().cycles() > 300
                && !afterFreeze) {
            assertThat(last.problems()).extracting(Problem::code).contains(Problem.Code.SIGNAL_FROZEN);
        }
        // A sensor that has just stood still has shown that it may.
        afterFreeze = faults.contains(Fault.FROZEN_MODULE);
    }

    /** Runs until the newest good model has been {@code active} for a few seconds, with nothing left on trial. */
    private void recover(Shop shop, List<Fault> faults) {
        boolean slow = faults.stream().anyMatch(Fault::needsAgreement);
        double repaired = shop.rig.seconds();
        String expected = shop.good.get(shop.good.size() - 1).version();
        for (int calm = 0; calm < 10; ) {
            Status now = shop.cycle();
            Interventions.mendSpoiltReference(shop);
            shop.probes.mend();
            boolean well = now.runState() == RunState.ACTIVE
                    && shop.probes.isMended()
                    && now.trial().isEmpty()
                    && now.model().orElseThrow().version().equals(expected)
                    && shop.rig.bundles.life.inventory().bundles().stream()
                            .noneMatch(bundle -> bundle.stage() == Stage.TRIAL
                                    && bundle.name().equals("fake")
                                    && isNewest(shop, bundle));
            calm = well ? calm + 1 : 0;
            double taken = well ? 0 : shop.rig.seconds() - repaired;
            slowestRecovery = Math.max(slowestRecovery, slow ? 0 : taken);
            if (taken > (slow ? Fault.SLOW_RECOVERY : Fault.RECOVERY)) {
                throw new AssertionError("no recovery to " + expected + ": " + now.state() + " with " + now.model()
                        + now.trial() + now.notes());
            }
        }
    }

    private static boolean isNewest(Shop shop, Installed bundle) {
        Inventory all = shop.rig.bundles.life.inventory();
        return all.bundles().stream().noneMatch(other -> all.before(other).contains(bundle));
    }
}
