package org.driftless.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** Starts Felix with the core bundles and any plug-ins, runs one command, and exits with its status. */
public final class Launcher {
    private static final String CACHE_PREFIX = "driftless-cache-";
    /** A command sets this property if it ends by itself when its thread is interrupted. */
    private static final String STOPPABLE = "driftless.stoppable";

    private Launcher() {}

    public static void main(String[] args) throws Exception {
        Preloading.begin();
        Path root = Path.of(Launcher.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .resolve("../..")
                .normalize();
        Path cache = newCache();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(main, status, cache)));
        try {
            List<String> words = new ArrayList<>(List.of(args));
            status.complete(start(root, cache, words).applyAsInt(words));
        } catch (BundleException | IOException e) {
            System.err.println("driftless: a bundle does not start: " + e.getMessage());
            status.complete(1);
        }
        sweep(cache);
        System.exit(status.join());
    }

    /** A folder for this user alone. A random name would have the launch wait for the generator; one that is taken is never used. */
    private static Path newCache() throws IOException {
        Path cache = Path.of(
                System.getProperty("java.io.tmpdir"),
                CACHE_PREFIX + ProcessHandle.current().pid() + "-" + (System.nanoTime() >>> 1));
        return cache.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? Files.createDirectory(
                        cache, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                : Files.createDirectory(cache);
    }

    /** Returns the command line. Each {@code --plugin} is taken out of the arguments. */
    public static ToIntFunction<List<String>> start(Path root, Path cache, List<String> args)
            throws BundleException, IOException {
        List<Path> files = new ArrayList<>(jars(root.resolve("bundles/core")));
        files.addAll(jars(root.resolve("plugins")));
        for (int at = args.indexOf("--plugin"); at >= 0 && at + 1 < args.size(); at = args.indexOf("--plugin")) {
            args.remove(at);
            files.add(Path.of(args.remove(at)).toAbsolutePath());
        }
        String libraryLog = System.getProperty("driftless.log", "NONE");
        System.setProperty("org.ops4j.pax.logging.DefaultServiceLog.level", libraryLog);
        Framework framework = ServiceLoader.load(FrameworkFactory.class, Launcher.class.getClassLoader())
                .iterator()
                .next()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        cache.toString(),
                        "driftless.root",
                        root.toString(),
                        // The web server must not listen before the console has told it where.
                        "org.apache.felix.http.enable",
                        "false",
                        // Felix logs to standard output, where results go. What matters reaches the user as an error.
                        "felix.log.level",
                        libraryLog.equals("NONE") ? "0" : "2",
                        "felix.cache.locking",
                        "false",
                        "felix.service.urlhandlers",
                        "false"));
        framework.start();
        BundleContext context = framework.getBundleContext();
        List<Bundle> bundles = new ArrayList<>();
        for (Path file : files) {
            if (!Files.isRegularFile(file)) {
                throw new IOException(file + " is not there. Check the path.");
            }
            bundles.add(context.installBundle("reference:" + file.toUri()));
        }
        framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
        for (Bundle bundle : bundles) {
            bundle.start();
        }
        return commands(context);
    }

    @SuppressWarnings("unchecked") // The service's type is the JDK's, since this class cannot see a bundle's.
    private static ToIntFunction<List<String>> commands(BundleContext context) {
        return context.getService(context.getServiceReference(ToIntFunction.class));
    }

    private static List<Path> jars(Path folder) throws IOException {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    // On SIGTERM or Ctrl-C a running machine is closed in order, and that counts as success.
    private static void stop(Thread main, CompletableFuture<Integer> status, Path cache) {
        boolean orderly = Boolean.getBoolean(STOPPABLE) && !status.isDone();
        if (orderly) {
            main.interrupt();
        }
        int code =
                status.completeOnTimeout(1, orderly ? 10 : 0, TimeUnit.SECONDS).join();
        delete(cache.toFile());
        if (orderly) {
            Runtime.getRuntime().halt(code);
        }
    }

    /** Deletes the caches of processes that were killed. */
    private static void sweep(Path cache) {
        File[] others = cache.toFile()
                .getParentFile()
                .listFiles((folder, name) -> name.matches(CACHE_PREFIX + "\\d{1,18}-\\d+"));
        for (File other : others == null ? new File[0] : others) {
            boolean old = System.currentTimeMillis() - other.lastModified() > 600_000;
            if (old
                    && ProcessHandle.of(Long.parseLong(other.getName().split("-", -1)[2]))
                            .isEmpty()) {
                delete(other);
            }
        }
    }

    private static boolean delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        Stream.ofNullable(children).flatMap(Arrays::stream).forEach(Launcher::delete);
        return file.delete();
    }
}
