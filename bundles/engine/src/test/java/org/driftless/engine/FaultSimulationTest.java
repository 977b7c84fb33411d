package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.driftless.api.Text;
import org.driftless.engine.machine.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mixes every kind of fault at random, and checks the promises in each cycle; the controllers check each write. A longer
 * run is {@code -Dfaults=10000}, and another one {@code -Dseed=2}.
 */
class FaultSimulationTest {
    private static final int FAULTS_PER_MACHINE = 100;

    @Test
    void thePromisesHold(@TempDir Path folder) throws Exception {
        int faults = Integer.getInteger("faults", 500);
        long cycles = 0;
        long writes = 0;
        for (int machine = 0; machine * FAULTS_PER_MACHINE < faults; machine++) {
            Life life = new Life(
                    folder.resolve("machine-" + machine), 1_000_000L * Integer.getInteger("seed", 1) + machine);
            life.live();
            cycles += life.cycles;
            writes += life.rig.cnc.writes + life.rig.plc.writes;
        }
        assertThat(writes).as("the faults must leave room for writes").isGreaterThan(cycles / 4);
        System.out.println(Text.format("%d faults, %d cycles, %d writes checked", faults, cycles, writes));
    }

    /** One machine from its first start, with the true error worked out beside it. */
    private static final class Life {
        private final long seed;
        private final Random random;
        private final Rig rig;
        private final Map<String, Double> gains = new HashMap<>();
        private final Map<FakeController, Double> falseReadings = new HashMap<>();
        private final NavigableMap<Double, Runnable> repairs = new TreeMap<>();
        private Mode mode = Mode.ACTIVE;
        private long cycles;

        Life(Path folder, long seed) {
            this.seed = seed;
            random = new Random(seed);
            rig = new Rig(folder, Rig.MACHINE);
        }

        void live() throws Exception {
            swapModel();
            run(10);
            for (int fault = 0; fault < FAULTS_PER_MACHINE; fault++) {
                inject();
                run(random.nextDouble(25));
            }
            setMode(Mode.ACTIVE);
            Status calm = run(150);
            assertThat(calm.problems()).as("seed %d", seed).isEmpty();
            assertThat(rig.cnc.offset())
                    .as("seed %d", seed)
                    .isCloseTo(calm.offset("Z").requested(), within(0.1));
            assertThat(rig.plc.offset())
                    .as("seed %d", seed)
                    .isCloseTo(calm.offset("Y").requested(), within(0.1));
            rig.engine.close();
        }

        private void inject() throws Exception {
            String name = random.nextBoolean() ? "cnc" : "plc";
            FakeController controller = name.equals("cnc") ? rig.cnc : rig.plc;
            switch (random.nextInt(11)) {
                case 0 -> swapModel();
                case 1 -> offerBadModel();
                case 2 -> swapAdapter(name, controller);
                case 3, 4 -> {
                    controller.trouble =
                            List.of(FakeController.Trouble.values()).get(1 + random.nextInt(5));
                    later(() -> controller.trouble = FakeController.Trouble.NONE);
                }
                case 5 -> {
                    falseReadings.put(
                            controller, List.of(850.0, -200.0, Double.NaN, 0.0).get(random.nextInt(4)));
                    later(() -> falseReadings.remove(controller));
                }
                case 6 -> {
                    String worker = random.nextInt(4) == 0 ? "disk" : name;
                    VirtualWorkers workers = rig.workers;
                    workers.hang(worker);
                    later(() -> Optional.of(workers).filter(rig.workers::equals).ifPresent(own -> own.release(worker)));
                }
                case 7 -> controller.reboot();
                case 8 -> restart();
                case 9 -> setCalendar();
                default ->
                    setMode(List.of(Mode.ACTIVE, Mode.ACTIVE, Mode.ACTIVE, Mode.HOLD, Mode.SHADOW)
                            .get(random.nextInt(5)));
            }
        }

        private void later(Runnable repair) {
            repairs.put(rig.seconds() + random.nextDouble(20), repair);
        }

        private void swapModel() {
            double gain = random.nextDouble(0.7, 1.3);
            gains.put(
                    rig.offerModel("good", Rig.MODEL.replace("family:", "gain: " + gain + ", family:"))
                            .version(),
                    gain);
            List<ModelOffer> good = rig.models.stream()
                    .filter(offer -> offer.name().equals("good"))
                    .toList();
            if (good.size() > 3) {
                rig.withdraw(good.get(random.nextInt(good.size())));
            }
        }

        private void offerBadModel() {
            String kind = List.of("throws", "nan", "greedy", "hangs").get(random.nextInt(4));
            rig.workers.hang("model hangs");
            rig.offerModel(
                    kind,
                    kind.equals("hangs")
                            ? Rig.MODEL
                            : kind.equals("greedy")
                                    ? Rig.MODEL.replace("[2, 3]", "[2e6, 3e6]")
                                    : Rig.failing(kind, -1));
        }

        private void swapAdapter(String name, FakeController controller) {
            AdapterOffer old = rig.adapters.get(name);
            rig.offerAdapter(name, controller::connect);
            rig.engine.withdraw(old);
        }

        private void restart() {
            if (random.nextBoolean()) {
                rig.engine.close();
            }
            rig.clock.advance(random.nextDouble(0.5, 20));
            rig.start();
            rig.workers.hang("model hangs");
        }

        // A machine within 2 K of its reference reads the same after a year off, so only a warmer one can expose a
        // calendar.
        private void setCalendar() {
            rig.clock.setCalendar(
                    rig.clock.now().plusSeconds(random.nextInt(-100_000_000, rise(0) > 2.5 ? 100_000_000 : 0)));
        }

        private void setMode(Mode chosen) throws Exception {
            rig.workers.release("disk");
            mode = chosen;
            assertThat(rig.engine.setMode(chosen).get()).isEmpty();
        }

        /** The rise is 6 (1 - cos wt). This is that after a first-order lag, in closed form. */
        private double rise(double lag) {
            double t = rig.seconds();
            double w = 2 * Math.PI / 5000;
            double wl = w * lag;
            return 6
                    - 6
                            * (Math.cos(w * t) + wl * Math.sin(w * t) + (lag == 0 ? 0 : wl * wl * Math.exp(-t / lag)))
                            / (1 + wl * wl);
        }

        private Status run(double seconds) {
            for (double end = rig.seconds() + seconds; rig.seconds() < end; cycles++) {
                while (!repairs.isEmpty() && repairs.firstKey() <= rig.seconds()) {
                    repairs.pollFirstEntry().getValue().run();
                }
                List.of(rig.cnc, rig.plc)
                        .forEach(one -> one.memory.put("T", falseReadings.getOrDefault(one, 20 + rise(0))));
                int writes = rig.cnc.writes + rig.plc.writes;
                Status status = rig.cycle();
                check(status);
                assertThat(mode == Mode.ACTIVE || rig.cnc.writes + rig.plc.writes == writes)
                        .as("nothing is written unless asked, seed %d", seed)
                        .isTrue();
            }
            return rig.engine.status();
        }

        // Whatever was swapped, lost or restarted, a request is either right or not made.
        private void check(Status status) {
            status.model().ifPresent(model -> {
                // A bad model is bad in Z alone, and may serve Y while Z's sensor is out.
                Map.of(
                                "Z",
                                gains.getOrDefault(model.version(), Double.NaN) * (2 * rise(0) + 3 * rise(300)),
                                "Y",
                                4 * rise(0))
                        .forEach((axis, error) -> {
                            if (!Double.isNaN(status.offset(axis).requested())) {
                                assertThat(status.offset(axis).requested())
                                        .as("%s at %s s, seed %d", axis, rig.seconds(), seed)
                                        .isCloseTo(-error, within(1.5));
                            }
                        });
            });
        }
    }
}
