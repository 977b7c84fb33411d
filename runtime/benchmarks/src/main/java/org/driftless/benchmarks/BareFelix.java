package org.driftless.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** The baseline for a launch: Felix with Declarative Services and one component. It prints its memory, and ends. */
public final class BareFelix {
    private static final List<String> BUNDLES = List.of(
            "org.osgi.util.function",
            "org.osgi.util.promise",
            "org.osgi.service.component",
            "org.apache.felix.scr",
            "api",
            "model.kinematics");

    private BareFelix() {}

    public static void main(String[] args) throws Exception {
        Framework felix = ServiceLoader.load(FrameworkFactory.class)
                .iterator()
                .next()
                .newFramework(Map.of(Constants.FRAMEWORK_STORAGE_CLEAN, "onFirstInit"));
        felix.start();
        BundleContext context = felix.getBundleContext();
        for (String name : BUNDLES) {
            context.installBundle("reference:" + Path.of(args[0], name + ".jar").toUri())
                    .start();
        }
        requireNonNull(
                context.getService(context.getAllServiceReferences("org.driftless.api.model.ModelFamily", null)[0]));
        System.out.println(megabytes(ProcessHandle.current().pid()));
        Runtime.getRuntime().halt(0);
    }

    /** A process's resident memory. */
    static double megabytes(long process) throws IOException {
        return Double.parseDouble(Files.readString(Path.of("/proc/" + process + "/status"))
                        .replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
                / 1024;
    }
}
