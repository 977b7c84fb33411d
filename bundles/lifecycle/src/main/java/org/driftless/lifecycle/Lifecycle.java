package org.driftless.lifecycle;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.driftless.files.TwinFile;

/**
 * The one owner of every bundle's {@link Stage}. The cycle gives its verdicts by a bundle's id, and never waits for
 * the disk. Whoever installs bundles stores the outcome, and acts on it.
 */
public final class Lifecycle {
    /** A bundle with code that was on trial at so many starts in a row is taken to be what ends the process. */
    private static final int MOST_STARTS = 3;

    /** A bundle that has left a stage, as it is now. */
    public record Change(Installed bundle, Stage from, String reason) {}

    private final Optional<TwinFile> file;
    private final Object writing = new Object();
    private final Map<Long, String> files = new HashMap<>();
    /** Shipped bundles, which are not stored, and those that were uninstalled, whose offers may linger. */
    private final Map<Long, Installed.Progress> unlisted = new HashMap<>();

    private final List<Change> changes = new ArrayList<>();
    private volatile Inventory inventory;
    private volatile Set<String> untrusted = Set.of();
    private Inventory stored;

    private Lifecycle(Optional<TwinFile> file, Inventory inventory) {
        this.file = file;
        this.inventory = inventory;
        stored = inventory;
    }

    /** The lifecycle in a home's state folder. */
    public static Lifecycle in(Path folder) {
        TwinFile file = new TwinFile(folder.resolve("bundles.yaml"));
        return new Lifecycle(Optional.of(file), file.read().map(Inventory::read).orElse(Inventory.EMPTY));
    }

    /** One that starts empty, and is not stored. */
    public static Lifecycle fleeting() {
        return new Lifecycle(Optional.empty(), Inventory.EMPTY);
    }

    /** One that starts as a home's stands, and is not stored. */
    public static Lifecycle copyOf(Path folder) {
        return new Lifecycle(Optional.empty(), in(folder).inventory);
    }

    public Inventory inventory() {
        return inventory;
    }

    public synchronized Installed.Progress progressOf(long bundleId) {
        return listed(bundleId)
                .map(Installed::progress)
                .orElse(unlisted.getOrDefault(bundleId, Installed.Progress.NEW));
    }

    public Stage stageOf(long bundleId) {
        return progressOf(bundleId).stage();
    }

    /** Whether it was deployed, and did not come with Driftless. */
    public synchronized boolean isListed(long bundleId) {
        return files.containsKey(bundleId);
    }

    private Optional<Installed> listed(long bundleId) {
        String name = files.get(bundleId);
        return name == null ? Optional.empty() : inventory.find(name);
    }

    /** It takes over. The one before it has proved itself, unless an axis of that one is still untried. */
    public synchronized void passedTrial(long bundleId, List<String> untried) {
        if (stageOf(bundleId) != Stage.TRIAL) {
            return;
        }
        move(bundleId, now -> new Installed.Progress(now.stage().after(Stage.Cause.PASSED_TRIAL), 0, untried), "");
        listed(bundleId).map(inventory::before).orElse(List.of()).stream()
                .filter(older -> older.progress().untried().isEmpty())
                .forEach(older -> move(older, older.progress().after(Stage.Cause.PROVED), ""));
        applyTrust();
    }

    /** A model on probation has shown a sane value for an axis. */
    public synchronized void tried(long bundleId, String axis) {
        move(
                bundleId,
                now -> new Installed.Progress(
                        now.stage(),
                        now.starts(),
                        now.untried().stream().filter(one -> !one.equals(axis)).toList()),
                "");
    }

    public synchronized void proved(long bundleId) {
        move(bundleId, now -> now.after(Stage.Cause.PROVED), "");
    }

    public synchronized void failed(long bundleId, String reason) {
        move(bundleId, now -> now.after(Stage.Cause.FAILED), reason);
    }

    /** For one that could not even be installed. */
    public synchronized void failed(Installed bundle, String reason) {
        inventory.find(bundle.file()).ifPresent(now -> move(now, now.progress().after(Stage.Cause.FAILED), reason));
    }

    /** Counts a start of the process against the code that is on trial, and takes up the rejections that a crash cut short. */
    public synchronized void processStarted() {
        for (Installed bundle : inventory.bundles()) {
            int starts = bundle.progress().starts();
            if (bundle.stage() == Stage.REJECTED) {
                changes.add(new Change(bundle, Stage.TRIAL, "it had failed before the restart"));
            } else if (bundle.stage() == Stage.TRIAL && !bundle.isModel()) {
                move(
                        bundle,
                        starts >= MOST_STARTS
                                ? bundle.progress().after(Stage.Cause.FAILED)
                                : new Installed.Progress(Stage.TRIAL, starts + 1, List.of()),
                        "the process ended " + MOST_STARTS + " times while it was on trial");
            }
        }
    }

    /** Says which private copies have no trusted signer. One that runs goes on, since a hold would not make it safer. */
    public synchronized void distrust(Set<String> copies) {
        untrusted = Set.copyOf(copies);
        applyTrust();
    }

    public boolean isTrusted(Installed bundle) {
        return !untrusted.contains(bundle.file());
    }

    private void applyTrust() {
        for (Installed bundle : inventory.bundles()) {
            if (isTrusted(bundle)) {
                move(bundle, bundle.progress().after(Stage.Cause.TRUSTED), "");
            }
        }
        Inventory before = inventory;
        for (Installed bundle : before.bundles()) {
            if (!isTrusted(bundle) && !before.runs(bundle)) {
                move(bundle, bundle.progress().after(Stage.Cause.DISOWNED), "its signer is not trusted");
            }
        }
    }

    private void move(long bundleId, UnaryOperator<Installed.Progress> change, String reason) {
        Installed.Progress next = change.apply(progressOf(bundleId));
        listed(bundleId).ifPresentOrElse(bundle -> move(bundle, next, reason), () -> unlisted.put(bundleId, next));
    }

    private void move(Installed bundle, Installed.Progress next, String reason) {
        inventory = inventory.with(bundle.with(next));
        if (next.stage() != bundle.stage()) {
            changes.add(new Change(bundle.with(next), bundle.stage(), reason));
        }
    }

    /** Says under which id a bundle's offers come, for as long as this process runs. */
    public synchronized void bind(Installed bundle, long bundleId) {
        files.put(bundleId, bundle.file());
    }

    /** The changes since the last call. */
    public synchronized List<Change> takeChanges() {
        List<Change> taken = List.copyOf(changes);
        changes.clear();
        return taken;
    }

    /** Stores the stages as they are now, if they have changed. */
    public void store() throws IOException {
        commit(UnaryOperator.identity());
    }

    /** The one write that decides what a restart finds. If it fails, nothing has changed. */
    public void commit(UnaryOperator<Inventory> change) throws IOException {
        synchronized (writing) {
            Inventory next = change.apply(inventory);
            if (file.isPresent() && !next.equals(stored)) {
                file.get().write(next.write());
                stored = next;
            }
            apply(change);
        }
    }

    // The cycle may have given a verdict while the disk was written, so the change is made again.
    private synchronized void apply(UnaryOperator<Inventory> change) {
        inventory = change.apply(inventory);
        for (long bundleId : List.copyOf(files.keySet())) {
            if (listed(bundleId).isEmpty()) {
                files.remove(bundleId);
                unlisted.put(bundleId, Installed.Progress.NEW.after(Stage.Cause.FAILED));
            }
        }
    }
}
