package org.driftless.calibration;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Unit;
import org.driftless.api.log.Log;
import org.driftless.api.model.Input;
import org.driftless.api.model.ModelFamily;
import org.driftless.files.Json;
import org.driftless.files.SafeFiles;
import org.driftless.files.Yaml;
import org.driftless.model.Band;
import org.driftless.model.Model;
import org.driftless.numerics.LinearFit;

/** A model file that is being written. */
final class ModelFileBuilder {
    private static final List<String> ORDER =
            List.of("format", "about", "inputs", "parts", "outputs", "guard", "source");

    /** A file of fewer characters cannot break the reader's limits, and need not be read back. */
    private static final int SURELY_READABLE = 500_000;

    private final Map<String, Object> document;

    ModelFileBuilder() {
        this(new LinkedHashMap<>());
    }

    ModelFileBuilder(Map<String, Object> document) {
        this.document = document;
    }

    static ModelFileBuilder of(Model model) {
        return new ModelFileBuilder(new LinkedHashMap<>(model.document().values()));
    }

    Map<String, Object> document() {
        return document;
    }

    void addInput(Input input) {
        Map<String, Object> entry = Json.object("unit", input.unit().symbol(), "magnitude", input.magnitude());
        entry.remove("unit", "");
        entry.remove("magnitude", input.unit().isEffort());
        section("inputs").putIfAbsent(input.name(), entry);
    }

    void addTerm(String output, Unit unit, String name, Map<String, Object> term) {
        section("outputs", output).putIfAbsent("unit", unit.symbol());
        Map<String, Object> terms = section("outputs", output, "terms");
        String unique = name;
        for (int copy = 2; terms.containsKey(unique); copy++) {
            unique = name + "_" + copy;
        }
        terms.put(unique, term);
    }

    /** Adds weighted lags of an input: into its own term where a family can do that, so that doing it again adds no terms. */
    void addLags(
            String output, Unit unit, String input, double[] lags, double[] weights, Collection<ModelFamily> families) {
        Settings own = Settings.of("", document)
                .section("outputs")
                .section(output)
                .section("terms")
                .section(input);
        double gain = own.number("gain", 1);
        Optional<Map<String, Object>> merged = families.stream()
                .filter(family -> gain != 0 && family.name().equals(own.text("family", "")))
                .flatMap(family -> family
                        .plusLags(
                                own.without("family", "gain"),
                                input,
                                lags,
                                Arrays.stream(weights)
                                        .map(weight -> weight / gain)
                                        .toArray())
                        .stream())
                .findFirst();
        if (merged.isPresent()) {
            section("outputs", output, "terms", input).putAll(merged.get());
            return;
        }
        for (ModelFamily family : families) {
            Map<String, Object> term = Json.object("family", family.name());
            family.plusLags(Settings.of("", Map.of()), input, lags, weights).ifPresent(term::putAll);
            if (term.size() > 1) {
                addTerm(output, unit, own.keys().isEmpty() ? input : "learnt " + input, term);
                return;
            }
        }
        throw new InputException("model", "no installed family can write a sum of lags", "Unpack Driftless again");
    }

    /** Sets an output's band. What a base model was unsure of stays in it. An empty one makes the band unknown. */
    void setBand(String output, Map<String, Object> band) {
        Settings old = Settings.of("", section("outputs", output)).section("band");
        section("outputs", output).remove("band");
        if (!band.isEmpty()) {
            section("outputs", output)
                    .put(
                            "band",
                            old.keys().isEmpty()
                                    ? band
                                    : Band.read(old)
                                            .plus(Band.read(Settings.of("", band)))
                                            .write());
        }
    }

    /** Puts the outputs in the order in which they were asked for, after those that a base model has. */
    void order(List<String> asked, List<String> kept) {
        Map<String, Object> outputs = section("outputs");
        Stream.concat(kept.stream(), asked.stream())
                .distinct()
                .forEach(name -> outputs.put(name, requireNonNull(outputs.remove(name))));
    }

    /** Records where the model came from.
     *
     * @param wholeMachine whether the logs are a full calibration, which also gives the ranges and the guard
     */
    void describe(List<Log> logs, Collection<ModelFamily> families, Map<String, Object> how, boolean wholeMachine) {
        // Another core reads the files once more.
        ForkJoinTask<List<Map<String, Object>>> files = ForkJoinTask.adapt(() -> logs.stream()
                        .flatMap(log -> log.files().stream()
                                .map(file -> Json.object(
                                        "file",
                                        String.valueOf(file.getFileName()),
                                        "sha256",
                                        hash(file),
                                        "seconds",
                                        log.duration())))
                        .toList())
                .fork();
        Model model = loadWithoutBands(families);
        if (wholeMachine) {
            addRangesAndGuard(model, logs, !how.containsKey("method"));
        }
        Map<String, Object> source = new LinkedHashMap<>(how);
        source.put("logs", files.join());
        if (document.containsKey("source")) {
            source.put(
                    "based-on",
                    model.document().section("source").without("based-on").values());
        }
        document.put("source", source);
    }

    private void addRangesAndGuard(Model model, List<Log> logs, boolean replacesGuard) {
        List<double[][]> inputs = logs.stream()
                .map(log -> Prepared.inputs(model, log, List.of(), note -> {}))
                .toList();
        for (int i = 0; i < model.inputs().size(); i++) {
            int index = i;
            String name = model.inputNames().get(i);
            DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
            inputs.forEach(run -> seen.combine(Scores.ofFinite(run[index])));
            model.range(name)
                    .ifPresent(
                            range -> DoubleStream.of(range.min(), range.max()).forEach(seen));
            // A position that stood still was not calibrated at all: geometry, not data, says what it does.
            if (seen.getMax() > seen.getMin()) {
                section("inputs", name)
                        .put(
                                "range",
                                List.of(LinearFit.rounded(seen.getMin(), 4), LinearFit.rounded(seen.getMax(), 4)));
            }
        }
        // A test of one further heat source does not show how the sensors move under the others, so a guard that is
        // there stays.
        if (replacesGuard || !document.containsKey("guard")) {
            GuardFit.fit(model, logs.stream().map(Log::time).toList(), inputs)
                    .ifPresent(guard -> document.put("guard", guard));
        }
    }

    Calibrated finish(Collection<ModelFamily> families, List<String> notes, List<String> warnings) {
        document.put("format", Model.NEWEST_FORMAT);
        Map<String, Object> ordered = new LinkedHashMap<>();
        ORDER.stream().filter(document::containsKey).forEach(key -> ordered.put(key, document.get(key)));
        String text = Yaml.write(ordered);
        return new Calibrated(
                text,
                text.length() < SURELY_READABLE
                        ? load(families)
                        : new Model(Yaml.parse("the fitted model", text), families),
                notes,
                warnings);
    }

    Model load(Collection<ModelFamily> families) {
        return new Model(Settings.of("the fitted model", document), families);
    }

    /** Stepping a band's features costs as much as stepping the terms. */
    private Model loadWithoutBands(Collection<ModelFamily> families) {
        ModelFileBuilder plain = new ModelFileBuilder(new LinkedHashMap<>(document));
        List.copyOf(plain.section("outputs").keySet()).forEach(output -> plain.setBand(output, Map.of()));
        return plain.load(families);
    }

    /** A nested section that may be changed. It is a copy, so the model that this draft came from stays as it is. */
    Map<String, Object> section(String... path) {
        Map<String, Object> section = document;
        for (String key : path) {
            Map<String, Object> child =
                    new LinkedHashMap<>(Settings.of("", section).section(key).values());
            section.put(key, child);
            section = child;
        }
        return section;
    }

    static String hash(Path file) {
        try {
            return Files.isRegularFile(file) ? SafeFiles.sha256(file) : "none";
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }
}
