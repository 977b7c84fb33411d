package org.driftless.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import org.driftless.engine.machine.Mode;
import org.driftless.engine.predict.ModelOffer;

/** What people do to a {@link Shop}: edits, updates and restarts. */
final class Interventions {
    private static final List<List<String>> TYPOS = List.of(
            List.of("T0, scale: 0.01", "T0, scale: 0.5"),
            List.of("T1, scale: 0.01, zero: 0.2", "T1, scale: 0.01, zero: 20"),
            List.of("address: T0", "address: beside#"),
            List.of("address: T1", "address: nothing"));

    /** T5 is midway between T0 and T4, so the three add nothing if its reference is right. */
    private static final String Y_BY_NEW_SENSOR = "{family: regression, weights: {T1: 4, T5: 2, T0: -1, T4: -1}}";

    private Interventions() {}

    static Fault.Running begin(Fault kind, Shop shop, double seconds) {
        Rig rig = shop.rig;
        Random random = shop.random;
        switch (kind) {
            case TYPO -> {
                List<String> typo = TYPOS.get(random.nextInt(TYPOS.size()));
                // An address that has been given a reference before is a sensor like any other, and no typo.
                String wrong = typo.get(1).replace("#", "" + shop.cycles);
                rig.cnc.memory.put("beside" + shop.cycles, 6000.0);
                edit(shop, TrueMachine.FILE.replace(typo.get(0), wrong));
                return new Fault.Running(seconds, () -> edit(shop, TrueMachine.FILE));
            }
            case NEW_SENSOR -> {
                return newSensor(shop, 15 + seconds);
            }
            case GOOD_MODEL -> shop.deployGoodModel();
            case BAD_MODEL -> {
                String name = List.of("throws", "nan", "greedy", "hangs").get(random.nextInt(4));
                String term = name.equals("greedy")
                        ? "regression, constant: 400, weights: {T0: 1}"
                        : name + ", input: T0, above: -99";
                rig.workers.hang("model hangs");
                rig.offerModel(
                        name,
                        TrueMachine.model(1)
                                .replace(
                                        "      shaft:",
                                        name.equals("hangs")
                                                ? "      shaft:"
                                                : "      bad: {family: " + term + "}\n      shaft:"));
            }
            case ROLLBACK -> rollBack(shop);
            default ->
                rig.offerAdapter(
                        random.nextBoolean()
                                ? rig.plc::connect
                                : batch -> {
                                    throw new NoClassDefFoundError("vendor/Library");
                                });
        }
        return Fault.Running.OVER;
    }

    /** A model that reads the new sensor may take over only if that has a sound reference. */
    private static Fault.Running newSensor(Shop shop, double seconds) {
        edit(shop, TrueMachine.FILE + "  T5: {from: plc, address: T5, scale: 0.01, zero: 0.2, unit: degC}\n");

        ModelOffer waiting = shop.rig.offerModel(
                "waiting",
                TrueMachine.model(1)
                        .replace("inputs: {", "inputs: {T5: {unit: degC}, ")
                        .replace("{from: T1, gain: 4.0}", Y_BY_NEW_SENSOR));

        return new Fault.Running(seconds, () -> {
            shop.rig.bundles.remove(waiting.bundleId());
            shop.cycle();
            edit(shop, TrueMachine.FILE);
        });
    }

    /** Sometimes the certificate of the one before is deleted first, so that the one before that must run. */
    private static void rollBack(Shop shop) {
        Deployments bundles = shop.rig.bundles;
        shop.good.removeIf(offer ->
                !bundles.life.stageOf(offer.bundleId()).isUsable() || !bundles.life.isListed(offer.bundleId()));
        if (shop.good.size() > 2 && shop.random.nextBoolean()) {
            bundles.trust(shop.good.remove(shop.good.size() - 2).bundleId(), false);
        }
        if (shop.good.size() > 1) {
            bundles.remove(shop.good.remove(shop.good.size() - 1).bundleId());
        }
    }

    private static void edit(Shop shop, String machineFile) {
        if (shop.random.nextInt(4) > 0) {
            shop.rig.edit(machineFile);
        } else {
            shop.rig.machine = Rig.machine(machineFile);
            restart(shop, false);
        }
    }

    static Fault.Running restart(Shop shop, boolean overNight) {
        Rig rig = shop.rig;
        if (shop.random.nextBoolean()) {
            rig.engine.close();
        }
        Instant stopped = rig.clock.now();
        boolean noBattery = overNight && shop.random.nextBoolean();
        double seconds = overNight ? shop.random.nextDouble(4, 14) * 3600 : shop.random.nextDouble(0.5, 6);
        shop.truth.rpm = overNight ? 0 : shop.truth.rpm;
        shop.pause(seconds);
        // A computer with no clock battery goes on from where it stopped.
        if (noBattery) {
            rig.clock.setCalendar(stopped);
        }
        if (overNight || shop.random.nextBoolean()) {
            rig.reboot();
        } else {
            rig.start();
        }
        rig.workers.hang("model hangs");
        setMode(shop, shop.mode);
        return Fault.Running.OVER;
    }

    static Fault.Running gap(Shop shop) {
        shop.pause(shop.random.nextDouble(300, 1800));
        if (shop.truth.rpm > 0) {
            shop.oracle.travelUnseen();
        }
        return restart(shop, false);
    }

    static Fault.Running reference(Shop shop) {
        Map<String, Double> words = shop.rig.cnc.memory;
        restart(shop, true);
        run(shop, 60);
        shop.oracle.dropPartZero();
        words.put("reference", 1.0);
        // As the manual says, the part's zero is set once bit 3 has come.
        for (int cycle = 0; (words.get("status").intValue() & 0b1000) == 0; cycle++) {
            assertThat(cycle).as("cycles until the reference has arrived").isLessThan(200);
            shop.cycle();
        }
        shop.oracle.setPartZero();
        shop.probes.hasDatum = false;
        shop.truth.rpm = 9000;
        run(shop, 30);
        words.put("reference", 0.0);
        run(shop, shop.random.nextDouble(2));
        words.put("reference", 1.0);
        return new Fault.Running(2, () -> words.put("reference", 0.0));
    }

    private static void run(Shop shop, double seconds) {
        for (double end = shop.rig.seconds() + seconds; shop.rig.seconds() < end; ) {
            shop.cycle();
        }
    }

    /** With the typo in {@code zero}, what a dead module gives can pass for a measurement, and becomes the reference. Only a person can know better. */
    static void mendSpoiltReference(Shop shop) {
        Status.SignalStatus sensor = shop.rig.signal("T1");
        boolean spoilt = sensor.trust().isDoubted() && Math.abs(sensor.reference() - 20) > 10 && shop.cycles < 300;
        if (spoilt) {
            Future<?> unused = shop.rig.engine.accept("T1");
        }
        if (spoilt || shop.rig.codes().contains(Problem.Code.REFERENCE_WARM)) {
            Future<?> unused =
                    shop.rig.engine.setReferences(Map.of("T0", 20.0, "T1", 20.0, "T2", 20.0, "T3", 20.0, "T4", 20.0));
        }
    }

    static void setMode(Shop shop, Mode mode) {
        shop.mode = mode;
        Future<?> unused = shop.rig.engine.setMode(mode);
    }
}
