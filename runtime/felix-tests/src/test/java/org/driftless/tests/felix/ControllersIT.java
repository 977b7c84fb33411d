package org.driftless.tests.felix;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import javax.inject.Inject;
import org.driftless.engine.Status;
import org.driftless.simulator.SimulatedMachine;
import org.driftless.simulator.SimulatedMachines;
import org.driftless.support.Deployables;
import org.driftless.support.FocasStandIn;
import org.driftless.support.MiloServer;
import org.driftless.testkit.Bench;
import org.driftless.testkit.Eventually;
import org.driftless.testkit.Exam;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.BundleContext;

/** One simulated machine, reached in turn through the simulator, an OPC UA server and the FOCAS stand-in. */
@RunWith(PaxExamWithGcc.class)
@SuppressWarnings("deprecation") // These tests need more than the narrow view, and keep the wide one working.
public class ControllersIT {
    private static final double LAG = 8;
    private static final double WEIGHT = -5;
    private static final double STEP = 1;
    /** It stands for six real seconds, so that the reference is cold even on a busy computer. */
    private static final String PHYSICS =
            "type: simulator, speed: 600, duty: [1h, 24h spindle=8000], noise: 0, room-swing: 0";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Inject
    BundleContext context;

    /** One way to the machine: its lines in the machine file, and the far end of its offset in µm. */
    private record Route(
            String type, String section, String signal, String offset, DoubleSupplier get, DoubleConsumer set) {
        String machineFile() {
            return """
                    cycle: 50ms
                    mode: active
                    updates: {allow-unsigned: true, trial: 100ms}
                    adapters: {cnc: {%s}, truth: {%s}}
                    signals:
                      T: {from: cnc, %s, unit: degC}
                      true_T: {from: truth, address: T_sp, unit: degC}
                    offsets:
                      Z: {to: cnc, %s, limit: 150um, rate: 20um/s}
                    """.formatted(section, PHYSICS, signal, offset);
        }
    }

    @Configuration
    public Option[] felix() {
        return Exam.driftless(
                Exam.bundles("org\\.driftless\\.(adapter\\.(opcua|focas)|lib\\.milo)"),
                // Milo needs SLF4J 2, and Pax Exam's own logging has only 1.7.
                Exam.bundles("org\\.ops4j\\.pax\\.logging\\.pax-logging-api"),
                CoreOptions.systemPackage("org.driftless.support"));
    }

    @Test
    public void theThermalStateAndTheOffsetCarryOver() throws Exception {

        FocasStandIn fanuc = new FocasStandIn(folder.getRoot().toPath());
        SimulatedMachines machines = context.getService(context.getServiceReference(SimulatedMachines.class));
        Supplier<SimulatedMachine> machine = () -> machines.find("machine").orElseThrow();
        try (MiloServer server = new MiloServer()) {
            server.set("Z", 0.0);
            Route simulator = new Route(
                    "simulator",
                    PHYSICS,
                    "address: T_sp",
                    "address: 'offset:Z', scale: 1um",
                    () -> machine.get().offset(2),
                    value -> machine.get().setWord(2, 0, value));
            Route opcua = new Route(
                    "opcua",
                    "type: opcua, security: none, endpoint: 'opc.tcp://127.0.0.1:" + server.port + "'",
                    "address: 'nsu=urn:test;s=T'",
                    "address: 'nsu=urn:test;s=Z', scale: 1mm",
                    () -> server.get("Z").doubleValue() * 1000,
                    value -> server.set("Z", value / 1000));
            Route focas = new Route(
                    "focas",
                    "type: focas, host: 127.0.0.1, library: '" + fanuc.library + "'",
                    "address: 'pmc:R100:i16', scale: 0.01",
                    "address: 'pmc:R204:i16', scale: -0.1um",
                    () -> fanuc.relays.getShort(204) / -10.0,
                    value -> fanuc.relays.putShort(204, (short) Math.round(value * -10)));
            Mirror mirror = new Mirror(List.of(simulator, opcua, focas), temperature -> {
                server.set("T", temperature);
                fanuc.relays.putShort(100, (short) Math.round(temperature * 100));
            });
            try (Bench bench = new Bench(context, simulator.machineFile())) {
                bench.station().observe(mirror::follow);
                bench.deployModel("mill", "1", Deployables.lagModel("T", LAG, WEIGHT));
                bench.await(now -> now.offset("Z").applied() > 15);
                for (Route route : List.of(opcua, focas, simulator, focas, opcua, simulator)) {
                    double before = mirror.expected;
                    bench.edit(route.machineFile());
                    Status first =
                            bench.await(now -> now.adapters().get(0).type().equals(route.type())
                                    && now.state().equals("active"));
                    // It cannot know the warming that it missed while connecting. Started afresh, it would ask for
                    // nearly nothing.
                    double requested = first.offset("Z").requested();
                    double truth = mirror.expected;
                    assertTrue(
                            route.type() + " asks for " + requested + " after " + before + ", where " + truth
                                    + " is right",
                            requested > 0.8 * Math.min(before, truth) && requested < 1.1 * Math.max(before, truth));
                    bench.await(now ->
                            Math.abs(route.get().getAsDouble() - now.offset("Z").requested()) < STEP
                                    && Math.abs(now.offset("Z").requested() - mirror.expected) < mirror.expected / 10
                                    && now.cycles() > first.cycles() + 5);
                }
            }
            // A write that lands just after a look makes the next look see two.
            assertTrue(
                    "a step of " + mirror.largestStep, mirror.largestStep > 0 && mirror.largestStep < 2 * STEP + 0.2);
        }
        assertEquals(0, fanuc.get(FocasStandIn.Word.BROKEN_RULES));
        Eventually.get(fanuc::isLoaded, loaded -> !loaded);
    }

    /** Keeps the three routes showing one machine, and works out the lag by itself. */
    private static final class Mirror {
        volatile double expected;
        volatile double largestStep;
        private final List<Route> routes;
        private final DoubleConsumer temperature;
        private double offset;
        private long nanos = System.nanoTime();

        Mirror(List<Route> routes, DoubleConsumer temperature) {
            this.routes = routes;
            this.temperature = temperature;
        }

        synchronized void follow(Status status) {
            if (!status.signal("true_T").isGood()) {
                return;
            }
            temperature.accept(status.signal("true_T").value());
            double seconds = (double) (System.nanoTime() - nanos) / 1e9;
            nanos = System.nanoTime();
            expected += (-WEIGHT * (status.signal("true_T").value() - 20) - expected) * -Math.expm1(-seconds / LAG);

            Route used = routes.stream()
                    .filter(route ->
                            route.type().equals(status.adapters().get(0).type()))
                    .findFirst()
                    .orElseThrow();
            double now = used.get().getAsDouble();
            largestStep = Math.max(largestStep, Math.abs(now - offset));
            offset = now;
            routes.stream()
                    .filter(route -> !route.equals(used))
                    .forEach(route -> route.set().accept(now));
        }
    }
}
