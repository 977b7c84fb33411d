package org.driftless.engine;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.driftless.engine.machine.Mode;

/** Every kind of thing that happens to a {@link Shop}. Two that need the same part are never mixed. */
enum Fault {
    LINK(Part.LINK, 8),
    HUNG_WORKER(Part.LINK, 3),
    BROKEN_SENSOR(Part.SENSOR, 6),
    STARTING_MODULE(Part.SENSOR, 3),
    BAD_CONTACT(Part.SECOND_SENSOR, 4),
    FROZEN_MODULE(Part.SENSOR, 1.5),
    CREEP(Part.SENSOR, 0.15),
    LOOSE_SENSOR(Part.SENSOR, 0.15),
    CHILLER(Part.SENSOR, 0.3),
    ROOM(Part.NONE, 1),
    CONTROLLER_RESTART(Part.NONE, 3),
    LADDER(Part.LADDER, 3),
    PLC_APPLIES_LESS(Part.PLC, 4),
    TYPO(Part.FILE, 5),
    NEW_SENSOR(Part.FILE, 1.5),
    GOOD_MODEL(Part.MODELS, 4),
    BAD_MODEL(Part.MODELS, 4),
    ROLLBACK(Part.MODELS, 2),
    ADAPTER_UPDATE(Part.NONE, 3),
    RESTART(Part.NONE, 8),
    NIGHT(Part.NONE, 0.6),
    CALENDAR(Part.NONE, 2),
    MODE(Part.MODE, 2),
    PROBE(Part.PROBE, 6),
    CHIP(Part.PROBE, 2),
    /** A false result, and a true one, of 5 to 15 µm: the narrowest gate is 10. */
    THIN_CHIP(Part.PROBE, 1.5),
    SHIFT(Part.PROBE, 1.5),
    STALE_RESULT(Part.PROBE, 0.5),
    WRONG_SIGN(Part.PROBE, 0.5),
    COUNTER_RESET(Part.PROBE, 1),
    PLC_HOLD(Part.MODE, 2),
    /** The computer is off for 5 to 30 minutes while the machine goes on. */
    GAP(Part.ALL, 0.6),
    FALSE_POSITION(Part.POSITION, 3),
    NEW_EDGE(Part.NONE, 2),
    /** The PLC asks for a reference after a night, and may then restart with its input still set. */
    REFERENCE(Part.ALL, 0.6);

    /** The seconds after a repair within which the state must be {@code active} again. */
    static final double RECOVERY = 60;
    /** The same for a sensor that has to agree with the others for five minutes. */
    static final double SLOW_RECOVERY = 400;

    enum Part {
        NONE,
        LINK,
        SENSOR,
        SECOND_SENSOR,
        LADDER,
        PLC,
        FILE,
        MODELS,
        MODE,
        PROBE,
        POSITION,
        ALL
    }

    /** A fault that has begun. */
    record Running(double seconds, Runnable repair) {
        static final Running OVER = new Running(0, () -> {});
    }

    final Part part;
    final double weight;

    Fault(Part part, double weight) {
        this.part = part;
        this.weight = weight;
    }

    /** Whether, on its own, it must not cost a single {@code active} cycle. */
    boolean isHarmless() {
        return this == CHILLER
                || this == ROOM
                || this == GOOD_MODEL
                || this == BAD_MODEL
                || this == CALENDAR
                || this == COUNTER_RESET;
    }

    boolean needsAgreement() {
        return this == CREEP || this == LOOSE_SENSOR || this == FROZEN_MODULE;
    }

    Running begin(Shop shop) {
        Random random = shop.random;
        Rig rig = shop.rig;
        double seconds = random.nextDouble(1, 25);
        return switch (this) {
            case LINK -> {
                FakeController controller = random.nextBoolean() ? rig.cnc : rig.plc;
                controller.trouble = List.of(FakeController.Trouble.values()).get(1 + random.nextInt(5));
                yield new Running(seconds, () -> controller.trouble = FakeController.Trouble.NONE);
            }
            case HUNG_WORKER -> {
                String worker = List.of("cnc", "plc", "disk").get(random.nextInt(3));
                VirtualWorkers workers = rig.workers;
                workers.hang(worker);
                yield new Running(
                        seconds,
                        () -> Optional.of(workers).filter(rig.workers::equals).ifPresent(own -> own.release(worker)));
            }
            case BROKEN_SENSOR, STARTING_MODULE, BAD_CONTACT, FROZEN_MODULE, CREEP, LOOSE_SENSOR ->
                SensorFaults.begin(this, shop, seconds);
            case CHILLER -> {
                shop.truth.chillerSetting = -2;
                yield new Running(120, () -> shop.truth.chillerSetting = 0);
            }
            case ROOM -> {
                shop.truth.roomSetting = random.nextDouble(-5, 5);
                yield Running.OVER;
            }
            case CONTROLLER_RESTART -> {
                (random.nextBoolean() ? rig.cnc : rig.plc).reboot();
                shop.oracle.hide(5);
                yield Running.OVER;
            }
            case LADDER -> {
                double clamp = random.nextBoolean() ? 0 : Math.abs(rig.cnc.offset()) * random.nextDouble();
                rig.cnc.ladder = word -> Math.max(-clamp, Math.min(clamp, word));
                yield controllerFault(shop, 2 * seconds, () -> rig.cnc.ladder = word -> word);
            }
            case PLC_APPLIES_LESS -> {
                rig.plc.applies = List.<DoubleUnaryOperator>of(
                                word -> 0,
                                word -> word / 2,
                                word -> word + 4,
                                word -> rig.seconds() % 4 < 1.5 ? word : 0)
                        .get(random.nextInt(4));
                yield controllerFault(shop, 2 * seconds, () -> rig.plc.applies = word -> word);
            }
            case TYPO, NEW_SENSOR, GOOD_MODEL, BAD_MODEL, ROLLBACK, ADAPTER_UPDATE ->
                Interventions.begin(this, shop, seconds);
            case RESTART, NIGHT -> Interventions.restart(shop, this == NIGHT);
            case PROBE, CHIP, THIN_CHIP, SHIFT, STALE_RESULT, WRONG_SIGN, COUNTER_RESET -> shop.probes.begin(this);
            case GAP -> Interventions.gap(shop);
            case FALSE_POSITION -> {
                shop.falsePosition = List.of(99_999.0, -3000.0, 9.9e37).get(random.nextInt(3));
                yield new Running(random.nextBoolean() ? 0.5 : seconds, () -> shop.falsePosition = Double.NaN);
            }
            case NEW_EDGE -> {
                shop.truth.edgeSince = shop.truth.worked;
                rig.plc.memory.merge("edge", 1.0, Double::sum);
                yield Running.OVER;
            }
            case REFERENCE -> Interventions.reference(shop);
            case PLC_HOLD -> {
                rig.cnc.memory.put("hold", 1.0);
                yield new Running(seconds, () -> rig.cnc.memory.put("hold", 0.0));
            }
            case CALENDAR -> {
                rig.clock.setCalendar(rig.clock.now().plusSeconds(random.nextInt(-10_000_000, 10_000_000)));
                yield Running.OVER;
            }
            case MODE -> {
                Interventions.setMode(shop, random.nextBoolean() ? Mode.HOLD : Mode.SHADOW);
                yield new Running(seconds, () -> Interventions.setMode(shop, Mode.ACTIVE));
            }
        };
    }

    private static Running controllerFault(Shop shop, double seconds, Runnable repair) {
        shop.oracle.hide(seconds + 5);
        return new Running(seconds, repair);
    }
}
