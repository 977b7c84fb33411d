package org.driftless.station.fleet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import org.driftless.model.PackedModel;
import org.osgi.framework.Version;

/** A fleet file, and what can be done to all its machines. It keeps no state: each machine says what it has. */
public final class Fleet {
    static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final int MOST_MACHINES = 500;
    private static final Set<String> RUNNING = Set.of("probation", "proven");

    private final Terminal terminal;
    private final List<Member> members;

    private boolean failed;

    /** Where it says what it does, as it goes. */
    public interface Terminal {
        void say(String line);

        void complain(String line);

        void table(List<String> titles, List<List<String>> rows);
    }

    public Fleet(Terminal terminal, Path file) {
        this.terminal = terminal;
        Settings fleet = Yaml.read(file);
        if (fleet.has("adapters")) {
            throw new InputException(file.toString(), "this is a machine file, and no fleet file", "Give its folder");
        }
        fleet.allow("format", "machines");
        Settings machines = fleet.section("machines");
        if (fleet.number("format", 1) != 1) {
            throw fleet.error("format", "this Driftless reads format 1", "Update it");
        }
        if (machines.keys().isEmpty() || machines.keys().size() > MOST_MACHINES) {
            throw fleet.error(
                    "machines",
                    "a fleet file has 1 to " + MOST_MACHINES + " machines",
                    "List each with its url or its home");
        }
        members = machines.keys().stream()
                .map(name -> new Member(
                        name, machines.section(name), file.toAbsolutePath().resolveSibling(".")))
                .toList();
    }

    /** All are asked at once, so the dead ones cost one timeout together. */
    private Map<String, Settings> statuses(List<Member> asked) {
        List<CompletableFuture<Settings>> answers = asked.stream()
                .map(member -> CompletableFuture.supplyAsync(member::status, work -> {
                            Thread thread = new Thread(work, "driftless fleet");
                            thread.setDaemon(true);
                            thread.start();
                        })
                        .orTimeout(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                        .exceptionally(failure -> Settings.of(
                                member.name(),
                                Map.of(
                                        "state",
                                        "unreachable",
                                        "cause",
                                        failure.getCause() == null
                                                ? "no answer within " + TIMEOUT.toSeconds() + " s"
                                                : Text.reason(failure.getCause())))))
                .toList();
        Map<String, Settings> all = new LinkedHashMap<>();
        IntStream.range(0, asked.size())
                .forEach(i -> all.put(asked.get(i).name(), answers.get(i).join()));
        return all;
    }

    public void status(boolean json, boolean requireActive) {
        Map<String, Settings> all = statuses(members);
        if (json) {
            Map<String, Object> machines = new LinkedHashMap<>();
            all.forEach((name, status) ->
                    machines.put(name, status.has("cause") ? Map.of("state", "unreachable") : status.values()));
            terminal.say(Json.write(Map.of("machines", machines)));
        } else {
            terminal.table(
                    List.of("machine", "state", "model", "band um", "last probe", "worst problem"),
                    all.entrySet().stream()
                            .map(one -> row(one.getKey(), one.getValue()))
                            .toList());
        }
        List<String> others = all.entrySet().stream()
                .filter(one -> !one.getValue().text("state", "").equals("active"))
                .map(Map.Entry::getKey)
                .toList();
        if (requireActive && !others.isEmpty()) {
            terminal.complain("not active: " + Text.printable(Text.firstOf(others, 20)));
        }
    }

    private static List<String> row(String name, Settings status) {
        List<Settings> offsets = status.section("offsets").keys().stream()
                .map(status.section("offsets")::section)
                .toList();
        Settings model = status.section("model");
        // What stops an offset is worse than what the model or a probe says.
        Optional<Settings> worst = status.sections("problems").stream()
                .min(Comparator.comparing(problem -> !problem.text("code", "").matches("(adapter|offset|cycle)-.*")));
        return List.of(
                name,
                status.text("state", "-"),
                (model.text("name", "-") + " " + model.text("version", "")).strip(),
                offsets.stream()
                        .filter(offset -> offset.has("band_um"))
                        .map(offset -> offset.number("band_um"))
                        .max(Double::compare)
                        .map(band -> Text.format("%.1f", band))
                        .orElse("-"),
                offsets.stream()
                        .map(offset -> offset.section("probe").text("last", "-").replaceFirst("\\.\\d+", ""))
                        .max(String::compareTo)
                        .orElse("-"),
                worst.map(problem -> problem.text("subject") + ": " + problem.text("cause"))
                        .orElse(status.text("cause", "-")));
    }

    /** The versions of a bundle that have taken over on a machine, the one that runs last. */
    private static List<Settings> installed(Settings status, String name) {
        return status.sections("bundles").stream()
                .filter(bundle -> bundle.text("name").equals(name) && RUNNING.contains(bundle.text("stage")))
                .toList();
    }

    private static Optional<Settings> running(Settings status, String name, Version version) {
        return installed(status, name).stream()
                .reduce((older, newer) -> newer)
                .filter(bundle -> versionOf(bundle).equals(version));
    }

    /** As a bundle gives it, or as {@code pack} reads it. */
    private static Version version(String text) {
        try {
            return Version.parseVersion(text);
        } catch (IllegalArgumentException notABundles) {
            return Version.parseVersion(PackedModel.bundleVersion(text));
        }
    }

    private static Version versionOf(Settings bundle) {
        return version(bundle.text("version"));
    }

    /** One machine after another, up to the first that refuses unless it is to keep going. Those that have the bundle are passed over. */
    public void deploy(Path bundle, boolean dropTrims, boolean keepGoing) throws IOException {
        Attributes headers;
        try (JarFile jar = new JarFile(bundle.toFile(), false)) {
            headers = Optional.ofNullable(jar.getManifest())
                    .map(manifest -> manifest.getMainAttributes())
                    .orElseGet(Attributes::new);
        }
        String name = String.valueOf(headers.getValue(
                        headers.getValue(PackedModel.HEADER) != null && headers.getValue("Bundle-Name") != null
                                ? "Bundle-Name"
                                : "Bundle-SymbolicName"))
                .replaceFirst(";.*", "");
        Version version = version(Objects.requireNonNullElse(headers.getValue("Bundle-Version"), "0"));
        String hash = SafeFiles.sha256(bundle);
        members.forEach(Member::requireToken);
        for (Member member : members) {
            if (!attempt(
                            member,
                            () -> deploy(member, bundle, hash, dropTrims, status -> running(status, name, version)))
                    && !keepGoing) {
                terminal.complain("stopped at " + Text.printable(member.name())
                        + ". The same command goes on from there, and --keep-going passes over it.");
                break;
            }
        }
        status(false, false);
    }

    private String deploy(
            Member member, Path bundle, String hash, boolean dropTrims, Function<Settings, Optional<Settings>> running)
            throws IOException {
        // Another file with that version goes to the machine, which refuses it.
        if (running.apply(reachable(member))
                .filter(has -> has.text("sha256", hash).equals(hash))
                .isPresent()) {
            return "it has that already";
        }
        String answer = member.deploy(bundle, dropTrims);
        if (running.apply(reachable(member)).isEmpty()) {
            throw new InputException(
                    member.name(), answer.replaceFirst("\\.$", ""), "Run this again once it has taken over");
        }
        return answer;
    }

    /** Takes back one version, given as NAME@VERSION or else the fleet's latest, on each machine that answers and runs it. */
    public void rollback(String given) throws IOException {
        members.forEach(Member::requireToken);
        Collection<Settings> all = statuses(members).values();
        List<String> parts = nameAndVersion(given);
        String name = given.isEmpty() ? newestName(all) : parts.get(0);
        Version version = parts.size() > 1 ? version(parts.get(1)) : latest(all, name);
        for (Member member : members) {
            attempt(
                    member,
                    () -> running(reachable(member), name, version).isEmpty()
                            ? "it does not run " + version + ", and stays as it is"
                            : rollback(member, name, version));
        }
        if (failed) {
            terminal.complain(
                    Text.printable("to finish, and take no machine back twice, roll back " + name + "@" + version));
        }
        status(false, false);
    }

    /** Splits NAME@VERSION. With no version, there is only the name. */
    public static List<String> nameAndVersion(String given) {
        return List.of(given.split("@(?=[vV]?\\d[^@]*$)", 2));
    }

    /** Waits a moment for the model before to take over, so that the table shows it. */
    private String rollback(Member member, String name, Version version) {
        String answer = member.rollback(name);
        for (long end = System.nanoTime() + TIMEOUT.toNanos();
                System.nanoTime() < end;
                LockSupport.parkNanos(100_000_000)) {
            Settings model = reachable(member).section("model");
            if (model.has("name")
                    && !(model.text("name").equals(name) && versionOf(model).equals(version))) {
                break;
            }
        }
        return answer;
    }

    private static String newestName(Collection<Settings> all) {
        List<String> names = all.stream()
                .flatMap(status -> status.sections("bundles").stream().reduce((older, newer) -> newer).stream())
                .map(bundle -> bundle.text("name"))
                .distinct()
                .toList();
        if (names.size() != 1) {
            throw new InputException(
                    "rollback", "the machines' newest bundles are " + names, "Name the one to roll back");
        }
        return names.get(0);
    }

    /** The version that runs somewhere and has been replaced nowhere, so that half a rollout is undone too. Of several, the highest. */
    private static Version latest(Collection<Settings> all, String name) {
        List<List<Version>> versions = all.stream()
                .map(status ->
                        installed(status, name).stream().map(Fleet::versionOf).toList())
                .filter(own -> !own.isEmpty())
                .toList();
        return versions.stream()
                .map(own -> own.get(own.size() - 1))
                .max(Comparator.<Version, Boolean>comparing(one -> versions.stream()
                                .noneMatch(own -> own.subList(0, own.size() - 1).contains(one)))
                        .thenComparing(Comparator.naturalOrder()))
                .orElseThrow(() -> new InputException(
                        "rollback", "no machine that answers runs " + Text.quote(name), "See 'driftless status'"));
    }

    private Settings reachable(Member member) {
        Settings status = requireNonNull(statuses(List.of(member)).get(member.name()));
        if (status.has("cause")) {
            throw new InputException(
                    member.name(),
                    status.text("cause")
                            .replaceFirst("^" + Pattern.quote(member.name() + ": "), "")
                            .replaceFirst("\\.$", ""),
                    "Mend that, or take it out of the file");
        }
        return status;
    }

    private interface Change {
        String apply() throws IOException;
    }

    /** Says what became of it. */
    private boolean attempt(Member member, Change change) throws IOException {
        try {
            terminal.say(Text.printable(member.name() + ": " + change.apply()));

            return true;
        } catch (InputException refusal) {
            terminal.complain(Text.reason(refusal));
            failed = true;
            return false;
        }
    }
}
