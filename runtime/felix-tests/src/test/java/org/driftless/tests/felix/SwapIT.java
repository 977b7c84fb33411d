package org.driftless.tests.felix;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.inject.Inject;
import org.driftless.engine.Status;
import org.driftless.support.Deployables;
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
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;

/** Models and adapters come and go on real Felix. The bench fails any test in which an offset jumps. */
@RunWith(PaxExam.class)
@SuppressWarnings("deprecation") // These tests need more than the narrow view, and keep the wide one working.
public class SwapIT {
    private static final String ADAPTER = "org.driftless.adapter.simulator";
    private static final Path ADAPTER_JAR =
            Path.of("../distribution/target/driftless/bundles/core/adapter.simulator.jar");

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Inject
    BundleContext context;

    @Configuration
    public Option[] felix() {
        return Exam.driftless(CoreOptions.systemPackage("org.driftless.support"));
    }

    @Test
    public void aModelIsInstalledUpdatedRolledBackAndRemoved() throws Exception {
        try (Bench bench = new Bench(context, Bench.SIMULATOR)) {
            assertEquals(
                    "hold", bench.await(now -> now.signal("T_sp").value() > 23).state());
            bench.deployModel("mill", "1", Deployables.lagModel("T_sp", 0.01, -1));
            awaitOffsetPerKelvin(bench, 1);
            bench.deployModel("mill", "2", Deployables.lagModel("T_sp", 0.01, -4));
            awaitOffsetPerKelvin(bench, 4);
            command(bench, "rollback", "mill");
            awaitOffsetPerKelvin(bench, 1);

            command(bench, "remove", "mill");
            long gone = bench.await(now -> now.model().isEmpty()).cycles();
            // The last write may still be on its way.
            Status removed = bench.await(now -> now.cycles() > gone + 10);
            Status later = bench.await(now -> now.cycles() > removed.cycles() + 10);
            assertEquals("hold", later.state());
            assertTrue(later.offset("Z").applied() > 2);
            assertEquals(removed.offset("Z").applied(), later.offset("Z").applied(), 0);
        }
    }

    @Test
    public void anAdapterIsInstalledUpdatedAndRemoved() throws Exception {
        try (Bench bench = new Bench(context, Bench.SIMULATOR)) {
            bench.deployModel("mill", "1", Deployables.lagModel("T_sp", 0.01, -3));
            bench.await(now -> now.offset("Z").applied() > 10);
            context.getBundle(origin(bench.station().status())).uninstall();
            assertEquals("hold", bench.await(now -> !now.adapters().get(0).up()).state());

            long first = deployAdapter(bench, "2.0.0").getBundleId();
            awaitOffsetPerKelvin(bench, 3);
            assertNotEquals(first, deployAdapter(bench, "3.0.0").getBundleId());
            awaitOffsetPerKelvin(bench, 3);

            command(bench, "remove", ADAPTER);
            Status removed = bench.await(now -> origin(now) < 0);
            assertEquals("hold", removed.state());
            assertTrue(
                    "with no adapter, nobody knows what is applied",
                    Double.isNaN(removed.offset("Z").applied()));
        }
    }

    @Test
    public void manySwapsLeaveNothingBehind() throws Exception {
        int rounds = Boolean.getBoolean("long") ? 500 : 100;
        String quick = Bench.SIMULATOR
                .replace("20ms", "10ms")
                .replace("trial: 100ms", "trial: 0s")
                .replace("speed: 600", "speed: 20");
        try (Bench bench = new Bench(context, quick)) {
            bench.deployModel("mill", "0", Deployables.lagModel("T_sp", 1, -1));
            bench.await(now -> now.model().isPresent());
            AtomicInteger unserved = new AtomicInteger();
            bench.station()
                    .observe(now -> unserved.addAndGet(
                            now.model().isPresent() && now.adapters().get(0).up() ? 0 : 1));
            Bundle engine = FrameworkUtil.getBundle(Status.class);
            BundleWiring wiring = engine.adapt(BundleWiring.class);
            List<WeakReference<ClassLoader>> loaders = new ArrayList<>();

            swap(bench, 1, rounds / 5, loaders);
            int threads = Thread.getAllStackTraces().size();
            int bundles = context.getBundles().length;
            long heap = heapInUse();
            swap(bench, rounds / 5 + 1, rounds, loaders);

            long growth = heapInUse() - heap;
            System.out.println("Heap growth over the last four fifths: " + growth / 1024 + " KiB");
            assertTrue("the heap grew by " + growth, growth < 1 << 20);
            // Three generations stay installed to fall back on.
            assertEquals(
                    3, loaders.stream().filter(loader -> loader.get() != null).count());
            Eventually.get(() -> Thread.getAllStackTraces().keySet(), now -> now.size() <= threads);
            assertEquals(bundles, context.getBundles().length);
            assertEquals("the engine was refreshed", wiring, engine.adapt(BundleWiring.class));
            assertEquals("cycles without a model or a link", 0, unserved.get());
        }
    }

    private void swap(Bench bench, int first, int last, List<WeakReference<ClassLoader>> loaders) throws Exception {
        for (int i = first; i <= last; i++) {
            String version = "2.0." + i;
            bench.deployModel("mill", version, Deployables.lagModel("T_sp", 1, -1 - i % 3));
            bench.await(now -> now.model().orElseThrow().version().equals(version));
            loaders.add(new WeakReference<>(
                    deployAdapter(bench, version).adapt(BundleWiring.class).getClassLoader()));
        }
    }

    private static long heapInUse() {
        // Class loaders go in a second collection, and this collector compacts fully only every fourth time.
        IntStream.range(0, 5).forEach(i -> System.gc());
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private Bundle deployAdapter(Bench bench, String version) throws Exception {
        bench.deploy(
                Deployables.withVersion(ADAPTER_JAR, version, folder.getRoot().toPath()));
        Status served = bench.await(now -> origin(now) >= 0
                && context.getBundle(origin(now)).getVersion().toString().equals(version));
        return context.getBundle(origin(served));
    }

    private static long origin(Status status) {
        return status.adapters().get(0).origin();
    }

    private static void command(Bench bench, String command, String name) {
        bench.command(command, Map.of("name", name));
    }

    private static void awaitOffsetPerKelvin(Bench bench, double micrometres) throws Exception {
        bench.await(now -> now.state().equals("active")
                && Math.abs(now.offset("Z").applied()
                                - micrometres
                                        * (now.signal("T_sp").value()
                                                - now.signals().get(0).reference()))
                        < 0.5);
    }
}
