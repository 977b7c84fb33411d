package org.driftless.update;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.files.SafeFiles;
import org.driftless.lifecycle.Installed;
import org.driftless.lifecycle.Lifecycle;
import org.driftless.lifecycle.Stage;
import org.driftless.model.PackedModel;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Verifies, installs and uninstalls bundles. What becomes of one in between is for the {@link Lifecycle} to say. */
public final class Updater {
    /** The largest bundle, in bytes. */
    public static final int MOST_BYTES = Store.MOST_BYTES;

    /** What the updater needs to know of the running machine. */
    public interface Host {
        boolean allowsUnsigned();

        /** Throws an {@link InputException} unless the model loads and the machine serves it. */
        void check(PackedModel model);

        /** Whether a started bundle offers something that the cycle will try, and give a verdict on. */
        boolean willTry(long bundle);

        void audit(Action action, String by, String text);
    }

    /**
     * A bundle that has been installed.
     *
     * @param downgrade says so, if its version is lower than that of the one before it
     * @param verdict completes with why it was rolled back, or with nothing when it has taken over
     */
    public record Deployment(Optional<String> downgrade, Future<Optional<String>> verdict) {}

    private final Host host;
    private final Lifecycle life;
    private final Store store;
    private final Signers signers;
    private final Installer installer;
    private final TimeLimit timeLimit;
    private final Path deploy;
    private final Map<String, Bundle> bundles = new HashMap<>();
    private final Map<String, CompletableFuture<Optional<String>>> verdicts = new HashMap<>();
    private final Set<String> reported = new HashSet<>();

    public Updater(Path home, BundleContext context, TimeLimit timeLimit, Lifecycle life, Host host) {
        this.host = host;
        this.timeLimit = timeLimit;
        this.life = life;
        store = new Store(home);
        signers = new Signers(home, store, life, host);
        installer = new Installer(context, timeLimit);
        deploy = home.resolve("deploy");
    }

    private List<Installed> installed() {
        return life.inventory().bundles();
    }

    /** Installs what was there before the process stopped. */
    public synchronized void restore() {
        life.processStarted();
        List<Consumer<Installed>> steps = List.of(
                this::requireWhole,
                entry -> bind(entry, installer.install(store.copyOf(entry), entry.source())),
                entry -> installer.start(requireNonNull(bundles.get(entry.file())), entry.source()));
        for (Consumer<Installed> step : steps) {
            for (Installed entry : installed()) {
                try {
                    if (entry.stage() != Stage.REJECTED) {
                        step.accept(entry);
                    }
                } catch (InputException e) {
                    life.failed(entry, Text.reason(e));
                }
            }
            // The count of starts is on the disk before any bundle's code runs.
            settle();
        }
        tidy(() -> store.sweep(installed()));
    }

    private void requireWhole(Installed entry) {
        if (!Store.hashOf(store.copyOf(entry)).equals(Optional.of(entry.sha256()))) {
            // Its source may still be in the deploy folder, and is then taken again.
            tidy(() -> life.commit(all -> all.withTaken(taken -> taken.remove(entry.source()))));
            throw new InputException(entry.title(), "its stored copy is damaged", "Deploy it again");
        }
    }

    private void bind(Installed entry, Bundle bundle) {
        bundles.put(entry.file(), bundle);
        life.bind(entry, bundle.getBundleId());
    }

    /**
     * Verifies and installs a bundle, or sets it aside and throws an {@link InputException}.
     *
     * @param dropped whether it lies in the deploy folder under this name
     */
    public synchronized Deployment deploy(String name, InputStream content, boolean dropped, String by) {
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
            host.audit(Action.REFUSED, by, Text.reason(refusal));
            Path file = dropped ? deploy.resolve(name) : copy;
            if (file != null) {
                tidy(() -> store.setAside(file, label, Text.reason(refusal)));
            }
            tidy(() -> store.sweep(installed()));
            throw refusal;
        }
    }

    private Verified verify(Path copy, String label) throws IOException {
        Verified verified = Verified.check(copy, label, signers.keys(), host.allowsUnsigned());
        if (installer.has(verified.symbolicName(), bundle -> bundle.getVersion().equals(verified.bundleVersion()))) {
            throw new InputException(
                    label,
                    verified.name() + " " + verified.version() + " is installed already",
                    "Give the new one another version, or go back to it with 'driftless rollback'");
        }
        verified.model()
                .filter(model -> !verified.hasCode())
                .ifPresent(model -> timeLimit.call(label, Executors.callable(() -> host.check(model), true)));
        return verified;
    }

    private Deployment install(Path copy, String label, String sha256, boolean dropped, String by) throws IOException {
        Verified verified = verify(copy, label);
        Installed entry = verified.entry(copy, label, sha256);
        Map<String, String> arrival = dropped ? Map.of(label, sha256) : Map.of();
        Optional<String> downgrade = installer
                .newest(verified.symbolicName())
                .filter(before -> before.compareTo(verified.bundleVersion()) > 0)
                .map(before -> entry.title() + " has a lower version than " + before + ", whose place it takes");
        Bundle bundle = installer.install(copy, label);
        CompletableFuture<Optional<String>> verdict = new CompletableFuture<>();
        try {
            life.commit(all -> all.plus(entry).withTaken(taken -> taken.putAll(arrival)));
            bind(entry, bundle);
            installer.start(bundle, label);
            host.audit(
                    Action.DEPLOY,
                    by,
                    entry.title() + " from " + label + ", "
                            + verified.signer().orElse("unsigned or by an untrusted key"));
            downgrade.ifPresent(text -> host.audit(Action.DOWNGRADE, by, text));
            if (!host.willTry(bundle.getBundleId())) {
                life.passedTrial(bundle.getBundleId(), List.of());
                life.proved(bundle.getBundleId());
            }
        } catch (InputException | IOException e) {
            installer.uninstall(bundle);
            bundles.remove(entry.file());
            tidy(() -> life.commit(
                    all -> all.minus(entry).withTaken(taken -> taken.keySet().removeAll(arrival.keySet()))));
            throw e;
        }
        verdicts.put(entry.file(), verdict);
        settle();
        return new Deployment(downgrade, verdict);
    }

    /** Stores the cycle's verdicts and acts on them. It is called many times a second. */
    public synchronized void settle() {
        tidy(signers::review);
        List<Lifecycle.Change> changes = life.takeChanges();
        tidy(life::store);
        for (Lifecycle.Change change : changes) {
            Installed entry = change.bundle();
            if (life.inventory().find(entry.file()).isEmpty()) {
                continue;
            }
            if (entry.stage() == Stage.REJECTED) {
                reject(entry, change.reason());
            } else if (change.from() == Stage.TRIAL) {
                host.audit(Action.ACCEPTED, "driftless", entry.title());
                life.inventory()
                        .surplusBefore(entry)
                        .forEach(old -> tidy(() -> discard(old, "a newer one took its place")));
                conclude(entry, Optional.empty());
            }
        }
    }

    private void reject(Installed entry, String reason) {
        host.audit(Action.ROLLED_BACK, "driftless", entry.title() + ": " + reason);
        Path dropped = deploy.resolve(entry.source());
        boolean inFolder = entry.sha256().equals(life.inventory().taken().get(entry.source())) && hasTaken(dropped);
        tidy(() -> store.setAside(inFolder ? dropped : store.copyOf(entry), entry.source(), reason));
        tidy(() -> discard(entry, reason));
        conclude(entry, Optional.of(reason));
    }

    /** Removes the newest bundle, or the newest of a name, so that the one before it takes over. Returns its title. */
    public String rollback(String name, String by) throws IOException {
        return rollback(name, "", by);
    }

    /** The same, but only if the newest has a version, unless that is empty. */
    public synchronized String rollback(String name, String version, String by) throws IOException {
        settle();
        Installed entry = newest(name);
        if (!version.isEmpty()
                && !version.equals(entry.version())
                && !PackedModel.bundleVersion(version).equals(PackedModel.bundleVersion(entry.version()))) {
            throw new InputException(
                    "rollback",
                    "the newest is " + entry.title() + ", and not version " + Text.printable(version),
                    "Nothing was done; see 'driftless status'");
        }
        List<Installed> older = life.inventory().before(entry);
        boolean shipped = installer.has(entry.symbolicName(), bundle -> !bundles.containsValue(bundle));
        // While this one is on trial, an older one is still running, whoever signed it.
        if (!shipped && older.stream().noneMatch(one -> one.stage().isUsable())) {
            throw new InputException(
                    "rollback",
                    "there is nothing before " + entry.title() + (older.isEmpty() ? "" : " whose signer is trusted"),
                    "Deploy another, or take it away with 'driftless remove'");
        }
        discard(entry, "it was rolled back");
        host.audit(Action.ROLLBACK, by, entry.title());
        return entry.title();
    }

    /** Removes every version of a name. */
    public synchronized void remove(String name, String by) throws IOException {
        String known = newest(name).name();
        for (Installed entry : installed()) {
            if (entry.name().equals(known)) {
                discard(entry, "it was removed");
                host.audit(Action.REMOVE, by, entry.title());
            }
        }
    }

    private Installed newest(String name) {
        return installed().stream()
                .filter(entry -> name.isEmpty() || entry.name().equals(name))
                .reduce((older, newer) -> newer)
                .orElseThrow(() -> name.isEmpty()
                        ? new InputException("rollback", "nothing is deployed", "Deploy a bundle first")
                        : InputException.unknown(
                                "bundles",
                                "name",
                                name,
                                installed().stream()
                                        .map(Installed::name)
                                        .distinct()
                                        .toList()));
    }

    private void discard(Installed entry, String reason) throws IOException {
        life.commit(all -> all.minus(entry));
        Optional.ofNullable(bundles.remove(entry.file())).ifPresent(installer::uninstall);
        conclude(entry, Optional.of(reason));
        Files.deleteIfExists(store.copyOf(entry));
    }

    private void conclude(Installed entry, Optional<String> refusal) {
        Optional.ofNullable(verdicts.remove(entry.file())).ifPresent(verdict -> verdict.complete(refusal));
    }

    /** Whether a file in the deploy folder has been dealt with. It stays there, also after a rollback. */
    boolean hasTaken(Path file) {
        String hash = life.inventory().taken().get(String.valueOf(file.getFileName()));
        return hash != null && Store.hashOf(file).equals(Optional.of(hash));
    }

    /** Forgets the files that have left the deploy folder, so that they count as new if they come back. */
    synchronized void forgetAllBut(Set<String> names) {
        tidy(() -> life.commit(all -> all.withTaken(taken -> taken.keySet().retainAll(names))));
    }

    /** Uninstalls all, and leaves the store as it is for the next start. */
    public synchronized void close() {
        settle();
        bundles.values().forEach(installer::uninstall);
        bundles.clear();
    }

    private interface Chore {
        void run() throws IOException;
    }

    /** A full disk must not stop a rollback, so housekeeping that fails is only reported, and the same failure once. */
    private void tidy(Chore chore) {
        try {
            chore.run();
        } catch (IOException e) {
            if (reported.add(Text.reason(e))) {
                host.audit(Action.DISK_ERROR, "driftless", Text.reason(e));
            }
        }
    }
}
