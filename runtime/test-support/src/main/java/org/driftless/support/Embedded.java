package org.driftless.support;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The packaged product on a Felix inside this process. It saves a command its launch. */
final class Embedded {

    /** A framework holds one home at a time. Scenarios keep theirs for long, so the commands that look at a home have another. */
    private static final Embedded FOR_SCENARIOS = new Embedded();

    private static final Embedded FOR_LOOKS = new Embedded();
    private static final Set<String> LOOKS = Set.of("check", "record", "export", "adapters", "bundles");

    private final Lock home = new ReentrantLock(true);
    private final Object commandLine = start();

    private Embedded() {}

    private static Object start() {
        try {
            Path cache = Files.createTempDirectory(
                    "driftless-cache-" + ProcessHandle.current().pid() + "-");
            List<URL> jars = new ArrayList<>();
            for (String name : List.of("launcher.jar", "org.apache.felix.framework.jar")) {
                jars.add(Driftless.built().resolve("lib").resolve(name).toUri().toURL());
            }
            return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())
                    .loadClass("org.driftless.launcher.Launcher")
                    .getMethod("start", Path.class, Path.class, List.class)
                    .invoke(null, Driftless.built(), cache, List.of());
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    static Driftless.Result run(List<String> words, Path folder) {
        boolean looks = LOOKS.contains(words.get(0)) && !words.contains("--as");
        return (looks ? FOR_LOOKS : FOR_SCENARIOS)
                .run(words, folder, looks || words.get(0).equals("test"));
    }

    private Driftless.Result run(List<String> words, Path folder, boolean opensHome) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Lock lock = opensHome ? home : new ReentrantLock();
        lock.lock();
        try {
            Object status = commandLine
                    .getClass()
                    .getMethod("run", List.class, Path.class, PrintWriter.class, PrintWriter.class)
                    .invoke(commandLine, words, folder, new PrintWriter(out), new PrintWriter(err));
            // A process would have been started in that folder, and would name its files as they were given.
            return new Driftless.Result(
                    (Integer) status,
                    out.toString().replace(folder + File.separator, ""),
                    err.toString().replace(folder + File.separator, ""));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        } finally {
            lock.unlock();
        }
    }
}
