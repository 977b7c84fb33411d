package org.driftless.engine.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.files.Formats;
import org.driftless.files.Json;

/** A {@link ProbeBook} as text: a line of JSON for each entry and each judgement, after its CRC-32. Damage costs only the lines that it touches. */
final class ProbeLines {
    /** Each line names its own format. {@link OldProbeLines} reads the earlier ones. */
    private static final int FORMAT = 3;

    /** Eight digits and a space. */
    private static final int CHECKSUM = 9;

    private ProbeLines() {}

    /** The lines for what a book has and an earlier one has not. */
    static byte[] write(ProbeBook book, ProbeBook before) {
        return Stream.concat(
                        book.all().stream()
                                .filter(entry -> entry.serial() > before.lastSerial())
                                .map(ProbeLines::write),
                        new TreeMap<>(book.judgements())
                                .entrySet().stream()
                                        .filter(one -> !one.getValue()
                                                .equals(before.judgements().get(one.getKey())))
                                        .map(one -> Json.object(
                                                "format",
                                                FORMAT,
                                                "serial",
                                                one.getKey(),
                                                "outcome",
                                                one.getValue().outcome().name(),
                                                "doubt",
                                                one.getValue().doubt(),
                                                "innovation",
                                                one.getValue().innovation())))
                .map(Json::write)
                .map(json -> checksum(json) + json + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }

    private static Map<String, Object> write(Entry entry) {
        Map<String, Object> line = Json.object("format", FORMAT, "serial", entry.serial(), "axis", entry.axis());
        if (entry instanceof Command command) {
            line.putAll(Json.object("command", command.kind(), "time", command.time()));
        } else if (entry instanceof Measurement one) {
            line.putAll(Json.object(
                    "epoch",
                    one.epoch(),
                    "time",
                    one.time(),
                    "arrived",
                    one.arrived(),
                    "left",
                    one.left(),
                    "applied",
                    one.spot().applied(),
                    "place",
                    one.spot().place(),
                    "units",
                    one.spot().units(),
                    "in-old-history",
                    one.inOldHistory()));
            line.remove("in-old-history", false);
            one.wired()
                    .ifPresent(own -> line.put(
                            "wired",
                            Json.object(
                                    "source",
                                    "from " + own.source(),
                                    "raw",
                                    own.raw(),
                                    "scale",
                                    own.scale(),
                                    "datum",
                                    own.datum(),
                                    "sets-datum",
                                    own.setsDatum())));
            one.gauged().ifPresent(own -> line.put("gauged", own.write()));
            one.sketch().ifPresent(own -> line.put("sketch", own.write()));
        }
        return line;
    }

    /** Empty if there is no such file. The notes tell of damage, but not of a last line that is still being written. */
    static ProbeBook read(Path file, Consumer<String> notes) {
        String text;
        try {
            text = new String(Files.readAllBytes(file), UTF_8);
        } catch (NoSuchFileException none) {
            return ProbeBook.EMPTY;
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
        List<Entry> entries = new ArrayList<>();
        Map<Long, Judgement> judgements = new HashMap<>();
        OldProbeLines old = new OldProbeLines(entries, judgements);
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        int damaged = 0;
        for (int i = 0; i < lines.size(); i++) {
            String json = lines.get(i).substring(Math.min(CHECKSUM, lines.get(i).length()));
            if (json.isEmpty() || !lines.get(i).startsWith(checksum(json))) {
                damaged += i + 1 < lines.size() || text.endsWith("\n") ? 1 : 0;
                continue;
            }
            Settings line = Formats.require(Json.parse(file.toString(), json), FORMAT);
            if (line.number("format", 1) < FORMAT) {
                old.read(line);
            } else if (line.has("outcome")) {
                judgements.put(
                        (long) line.number("serial"),
                        new Judgement(
                                Outcome.valueOf(line.text("outcome")),
                                Judgement.Doubt.valueOf(line.text("doubt")),
                                line.number("innovation", Double.NaN)));
            } else {
                entries.add(read(line));
            }
        }
        if (damaged > 0) {
            notes.accept(file + ": " + damaged + " of its lines are damaged, and were left out");
        }
        return new ProbeBook(List.copyOf(entries), judgements);
    }

    private static Entry read(Settings line) {
        long serial = (long) line.number("serial");
        Instant time = Instant.parse(line.text("time"));
        return line.has("command")
                ? new Command(serial, line.text("axis"), Command.Kind.valueOf(line.text("command")), time)
                : new Measurement(
                        serial,
                        line.text("axis"),
                        (int) line.number("epoch"),
                        time,
                        Instant.parse(line.text("arrived")),
                        new Spot(place(line), line.texts("units"), line.number("applied")),
                        line.number("left"),
                        part(line, "wired")
                                .map(own -> new Measurement.Wired(
                                        source(own),
                                        own.number("raw", Double.NaN),
                                        own.number("scale", Double.NaN),
                                        own.number("datum"),
                                        own.flag("sets-datum", false))),
                        part(line, "sketch").map(Sketch::read),
                        line.flag("in-old-history", false),
                        part(line, "gauged").map(Gauged::read));
    }

    static Optional<Settings> part(Settings line, String key) {
        return Optional.of(key).filter(line::has).map(line::section);
    }

    /** The word before it keeps an empty address from being dropped. */
    static String source(Settings stored) {
        return stored.text("source").substring("from ".length());
    }

    static Map<String, Double> place(Settings stored) {
        Map<String, Double> place = new LinkedHashMap<>();
        stored.section("place")
                .keys()
                .forEach(position -> place.put(position, stored.section("place").number(position)));
        return place;
    }

    private static String checksum(String json) {
        CRC32 crc = new CRC32();
        crc.update(json.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue()) + " ";
    }
}
