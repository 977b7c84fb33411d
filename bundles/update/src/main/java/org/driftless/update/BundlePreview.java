package org.driftless.update;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.files.SafeFiles;
import org.driftless.lifecycle.Installed;
import org.driftless.lifecycle.Lifecycle;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Starts a home's bundles for a command that only looks, and leaves the home as it is. */
public final class BundlePreview implements AutoCloseable {
    private final Installer installer;
    private final Map<Bundle, String> bundles = new LinkedHashMap<>();
    private final List<String> refusals = new ArrayList<>();

    /** Starts what is installed and what waits in the deploy folder. The lifecycle must be a copy. */
    public BundlePreview(Path home, BundleContext context, TimeLimit timeLimit, Lifecycle life, boolean allowUnsigned) {
        Store store = new Store(home);
        installer = new Installer(context, timeLimit);
        try {
            List<Installed> installed = life.inventory().bundles().stream()
                    .filter(one -> one.stage().isUsable())
                    .toList();
            List<Path> files =
                    new ArrayList<>(installed.stream().map(store::copyOf).toList());
            for (Path file : DropFolder.jarsIn(home)) {
                if (!SafeFiles.sha256(file).equals(life.inventory().taken().get(String.valueOf(file.getFileName())))) {
                    files.add(file);
                }
            }
            for (Path file : files) {
                try {
                    // A private copy, as always: the original could change after it was verified.
                    Path copy = Files.copy(
                            file,
                            requireNonNull(context.getDataFile(UUID.randomUUID() + ".jar"))
                                    .toPath());
                    Verified verified = Verified.check(
                            copy,
                            file.toString(),
                            new TrustStore(home.resolve("trust")).keys(),
                            allowUnsigned || files.indexOf(file) < installed.size());
                    Bundle bundle = installer.install(copy, file.toString());
                    bundles.put(bundle, file.toString());
                    boolean waits = files.indexOf(file) >= installed.size();
                    Installed entry =
                            waits ? verified.entry(copy, file.toString(), "") : installed.get(files.indexOf(file));
                    life.commit(all -> waits ? all.plus(entry) : all);
                    life.bind(entry, bundle.getBundleId());
                } catch (InputException e) {
                    refusals.add(Text.reason(e));
                }
            }
            bundles.forEach((bundle, label) -> {
                try {
                    installer.start(bundle, label);
                } catch (InputException e) {
                    refusals.add(Text.reason(e));
                }
            });
        } catch (IOException e) {
            close();
            throw InputException.of(home, e);
        }
    }

    /** Why any bundle would be refused. */
    public List<String> refusals() {
        return List.copyOf(refusals);
    }

    /** Takes them out again, since a scenario goes on in the same framework. */
    @Override
    public void close() {
        bundles.keySet().forEach(installer::uninstall);
    }
}
