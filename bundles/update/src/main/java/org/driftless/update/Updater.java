package org.driftless.update;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.files.SafeFiles;
import org.driftless.model.PackedModel;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Deploys, rolls back and removes bundles. The newest that works is used; the ones before it stay installed to fall back on. */
public final class Updater {
    /** The largest bundle, in bytes. */
    public static final int MOST_BYTES = Store.MOST_BYTES;

    private static final int GENERATIONS = 3;
    /** A bundle that was on trial at so many starts in a row is taken to be what ends the process. */
    private static final int MOST_STARTS = 3;

    /** What the updater needs to know of the running machine. */
    public interface Host {
        boolean allowsUnsigned();

        /** Throws an {@link InputException} unless the model loads and the machine serves it. */
        void check(PackedModel model);

        /** Whether a started bundle offers something that the cycle will try, and give a verdict on. */
        boolean willTry(long bundle);

        void audit(String action, String by, String text);
    }

    private final Host host;
    private final Store store;
    private final Trust trust;
    private final Installer installer;
    private final Patience patience;
    private final Path deploy;
    private final Map<String, Bundle> bundles = new HashMap<>();
    private final Map<String, CompletableFuture<String>> verdicts = new HashMap<>();
    private volatile List<Installed> published = List.of();

    public Updater(Path home, BundleContext context, Patience patience, Host host) {
        this.host = host;
        this.patience = patience;
        store = new Store(home);
        trust = new Trust(home.resolve("trust"));
        installer = new Installer(context, patience);
        deploy = home.resolve("deploy");
    }

    /** Oldest first. It never waits. */
    public List<Installed> installed() {
        return published;
    }

    /** Installs what was there before the process stopped. */
    public synchronized void restore() {
        published = store.installed();
        Map<Installed, String> failures = new LinkedHashMap<>();
        List<Consumer<Installed>> steps = List.of(
                this::reinstall, entry -> installer.start(requireNonNull(bundles.get(entry.file())), entry.source()));
        for (Consumer<Installed> step : steps) {
            for (Installed entry :
                    published.stream().filter(one -> !failures.containsKey(one)).toList()) {
                try {
                    step.accept(entry);
                } catch (InputException e) {
                    failures.put(entry, Text.reason(e));
                }
            }
        }
        failures.forEach(this::reject);
        tidy(store::sweep);
    }

    private void reinstall(Installed entry) {
        try {
            if (!SafeFiles.sha256(store.copyOf(entry)).equals(entry.sha256())) {
                throw new IOException("it has changed on the disk");
            }
        } catch (IOException e) {
            // Its source may still be in the deploy folder, and is then taken again.
            tidy(() -> commit(store.installed(), without(store.taken(), entry.source())));
            throw new InputException(entry.title(), "its stored copy is damaged: " + Text.reason(e), "Deploy it again");
        }
        if (!entry.accepted() && !entry.isModel()) {
            if (entry.starts() >= MOST_STARTS) {
                throw new InputException(
                        entry.title(),
                        "the process ended " + MOST_STARTS + " times while it was on trial",
                        "Tell its maker");
            }
            replace(entry, entry.with(false, entry.starts() + 1));
        }
        bundles.put(entry.file(), installer.install(store.copyOf(entry), entry.source()));
    }

    /**
     * Verifies and installs a bundle, or sets it aside and throws an {@link InputException}.
     *
     * @param dropped whether it lies in the deploy folder under this name
     * @return completes with nothing when it has taken over, or with why it was rolled back
     */
    public synchronized Future<String> deploy(String name, InputStream content, boolean dropped, String by) {
        String label = name.replaceAll("[^\\p{L}\\p{N} ._+-]", "_")
                .replaceFirst("^[. ]*", "")
                .replaceFirst("^$", "upload.jar")
                .replaceFirst("^(.{100}).+", "$1");
        Path copy = null;
        try {
            byte[] bytes = content.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new InputException(label, "it is larger than 64 MiB", "Make it smaller");
            }
            copy = store.receive(bytes);
            return install(copy, dropped ? name : label, SafeFiles.sha256(bytes), dropped, by);
        } catch (InputException | IOException e) {
            InputException refusal =
                    e instanceof IOException failure ? InputException.of(Path.of(label), failure) : (InputException) e;
            host.audit("refused", by, Text.reason(refusal));
            Path file = dropped ? deploy.resolve(name) : copy;
            if (file != null) {
                tidy(() -> store.setAside(file, label, Text.reason(refusal)));
            }
            tidy(store::sweep);
            throw refusal;
        }
    }

    private Future<String> install(Path copy, String label, String sha256, boolean dropped, String by)
            throws IOException {
        Verified verified = Verified.check(copy, label, trust.keys(), host.allowsUnsigned());
        if (installer.has(verified.symbolicName(), bundle -> bundle.getVersion().equals(verified.bundleVersion()))) {
            throw new InputException(
                    label,
                    verified.name() + " " + verified.version() + " is installed already",
                    "Give the new one another version, or go back to it with 'driftless rollback'");
        }
        verified.model()
                .filter(model -> !verified.hasCode())
                .ifPresent(model -> patience.call(label, Executors.callable(() -> host.check(model), true)));
        Installed entry = new Installed(
                String.valueOf(copy.getFileName()),
                label,
                sha256,
                verified.symbolicName(),
                verified.name(),
                verified.version(),
                verified.model().isPresent(),
                false,
                0);
        Map<String, String> taken = new TreeMap<>(store.taken());
        if (dropped) {
            taken.put(label, sha256);
        }
        Bundle bundle = installer.install(copy, label);
        List<Installed> before = store.installed();
        Map<String, String> takenBefore = store.taken();
        try {
            commit(Stream.concat(before.stream(), Stream.of(entry)).toList(), taken);
            installer.start(bundle, label);
            bundles.put(entry.file(), bundle);
            host.audit("deploy", by, entry.title() + " from " + label + ", " + verified.signer());
            CompletableFuture<String> verdict = new CompletableFuture<>();
            verdicts.put(entry.file(), verdict);
            if (!host.willTry(bundle.getBundleId())) {
                accepted(bundle.getBundleId());
            }
            return verdict;
        } catch (InputException | IOException e) {
            installer.uninstall(bundle);
            bundles.remove(entry.file());
            verdicts.remove(entry.file());
            tidy(() -> commit(before, takenBefore));
            throw e;
        }
    }

    /** The cycle's verdict on a bundle. Generations beyond the last few go. */
    public synchronized void accepted(long bundle) {
        find(bundle).filter(entry -> !entry.accepted()).ifPresent(entry -> {
            replace(entry, entry.with(true, 0));
            host.audit("accepted", "driftless", entry.title());
            List<Installed> rivals =
                    store.installed().stream().filter(entry::competesWith).toList();
            rivals.subList(0, Math.max(0, rivals.size() - GENERATIONS)).stream()
                    .filter(old -> !old.file().equals(entry.file()))
                    .forEach(old -> tidy(() -> discard(old, "a newer one took its place")));
            Optional.ofNullable(verdicts.remove(entry.file())).ifPresent(verdict -> verdict.complete(""));
        });
    }

    /** The cycle's verdict on a bundle. */
    public synchronized void rejected(long bundle, String reason) {
        find(bundle).ifPresent(entry -> reject(entry, reason));
    }

    private void reject(Installed entry, String reason) {
        host.audit("rolled back", "driftless", entry.title() + ": " + reason);
        boolean inFolder = entry.sha256().equals(store.taken().get(entry.source()))
                && entry.sha256().equals(hashOrNothing(deploy.resolve(entry.source())));
        tidy(() -> store.setAside(
                inFolder ? deploy.resolve(entry.source()) : store.copyOf(entry), entry.source(), reason));
        tidy(() -> discard(entry, reason));
    }

    /** Removes the newest bundle, or the newest of a name, so that the one before it takes over. Returns its title. */
    public synchronized String rollback(String name, String by) throws IOException {
        Installed entry = newest(name);
        boolean hasOlder =
                store.installed().stream().anyMatch(other -> !other.equals(entry) && entry.competesWith(other))
                        || installer.has(entry.symbolicName(), bundle -> !bundle.equals(bundles.get(entry.file())));
        if (!hasOlder) {
            throw new InputException(
                    "rollback",
                    "there is nothing before " + entry.title(),
                    "Deploy another, or take it away with 'driftless remove'");
        }
        discard(entry, "it was rolled back");
        host.audit("rollback", by, entry.title());
        return entry.title();
    }

    /** Removes every version of a name. */
    public synchronized void remove(String name, String by) throws IOException {
        Installed newest = newest(name);
        for (Installed entry : store.installed().stream()
                .filter(one -> one.name().equals(newest.name()))
                .toList()) {
            discard(entry, "it was removed");
            host.audit("remove", by, entry.title());
        }
    }

    private Installed newest(String name) {
        return store.installed().stream()
                .filter(entry -> name.isEmpty() || entry.name().equals(name))
                .reduce((older, newer) -> newer)
                .orElseThrow(() -> name.isEmpty()
                        ? new InputException("rollback", "nothing is deployed", "Deploy a bundle first")
                        : InputException.unknown(
                                "bundles",
                                "name",
                                name,
                                store.installed().stream()
                                        .map(Installed::name)
                                        .distinct()
                                        .toList()));
    }

    private void discard(Installed entry, String reason) throws IOException {
        commit(
                store.installed().stream()
                        .filter(other -> !other.file().equals(entry.file()))
                        .toList(),
                store.taken());
        Optional.ofNullable(bundles.remove(entry.file())).ifPresent(installer::uninstall);
        Optional.ofNullable(verdicts.remove(entry.file())).ifPresent(verdict -> verdict.complete(reason));
        Files.deleteIfExists(store.copyOf(entry));
    }

    /** Whether a file in the deploy folder has been dealt with. It stays there, also after a rollback. */
    synchronized boolean hasTaken(Path file) {
        String hash = store.taken().get(String.valueOf(file.getFileName()));
        return hash != null && hash.equals(hashOrNothing(file));
    }

    /** Forgets the files that have left the deploy folder, so that they count as new if they come back. */
    synchronized void forgetAllBut(Set<String> names) {
        Map<String, String> kept = new TreeMap<>(store.taken());
        if (kept.keySet().retainAll(names)) {
            tidy(() -> commit(store.installed(), kept));
        }
    }

    /** Uninstalls all, and leaves the store as it is for the next start. */
    public synchronized void close() {
        bundles.values().forEach(installer::uninstall);
        bundles.clear();
    }

    private Optional<Installed> find(long bundle) {
        return store.installed().stream()
                .filter(entry -> Optional.ofNullable(bundles.get(entry.file()))
                        .filter(one -> one.getBundleId() == bundle)
                        .isPresent())
                .findFirst();
    }

    private void replace(Installed old, Installed changed) {
        tidy(() -> commit(
                store.installed().stream()
                        .map(entry -> entry.file().equals(old.file()) ? changed : entry)
                        .toList(),
                store.taken()));
    }

    private void commit(List<Installed> entries, Map<String, String> taken) throws IOException {
        store.commit(entries, taken);
        published = store.installed();
    }

    private static Map<String, String> without(Map<String, String> files, String name) {
        Map<String, String> rest = new TreeMap<>(files);
        rest.remove(name);
        return rest;
    }

    private static String hashOrNothing(Path file) {
        try {
            return SafeFiles.sha256(file);
        } catch (IOException e) {
            return "";
        }
    }

    private interface Chore {
        void run() throws IOException;
    }

    /** A full disk must not stop a rollback, so housekeeping that fails is only reported. */
    private void tidy(Chore chore) {
        try {
            chore.run();
        } catch (IOException e) {
            host.audit("disk error", "driftless", Text.reason(e));
        }
    }
}
