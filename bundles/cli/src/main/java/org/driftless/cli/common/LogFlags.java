package org.driftless.cli.common;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.api.Settings;
import org.driftless.api.Text;
import org.driftless.api.log.Log;
import org.driftless.api.log.Logs;
import org.driftless.calibration.WearFit;
import org.driftless.engine.machine.Machine;
import org.driftless.engine.machine.Size;
import org.driftless.engine.machine.SizeGroup;
import org.driftless.files.Json;
import org.driftless.files.Yaml;
import org.driftless.history.HomeLogs;
import picocli.CommandLine.Option;

/** The options of every command that reads a log. */
public final class LogFlags {
    @Option(names = "--time", paramLabel = "COLUMN", split = ",", description = "The time column, by name or number.")
    List<String> time = new ArrayList<>();

    @Option(names = "--time-unit", paramLabel = "UNIT", description = "Its unit: ms, s, min, h or d.")
    String timeUnit = "";

    @Option(names = "--period", paramLabel = "15s", description = "The time between rows, instead of a time column.")
    String period = "";

    @Option(names = "--unit", paramLabel = "COLUMN=UNIT", split = ",", description = "A column's unit, as in Z=mm.")
    List<String> unit = new ArrayList<>();

    @Option(
            names = "--scale",
            paramLabel = "COLUMN=FACTOR",
            split = ",",
            description = "What one count means, as in T1=0.1 or Z=2.5um.")
    List<String> scale = new ArrayList<>();

    @Option(names = "--missing", paramLabel = "MARK", description = "A further mark for no reading.")
    List<String> missing = new ArrayList<>();

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    String decimal = "";

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "The order within dates.")
    String dateOrder = "";

    @Option(names = "--zone", paramLabel = "ZONE", description = "The logger's time zone, as in Europe/Prague.")
    String zone = "";

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text encoding, as in Shift_JIS.")
    String encoding = "";

    @Option(names = "--header", paramLabel = "LINE|none", description = "The line with the columns' names.")
    String header = "";

    @Option(
            names = "--channel",
            paramLabel = "COLUMN|none",
            split = ",",
            description = "With one row for each reading: the column that names the channel.")
    List<String> channel = new ArrayList<>();

    @Option(
            names = "--value",
            paramLabel = "COLUMN",
            split = ",",
            description = "With one row for each reading: the column with its value.")
    List<String> value = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "A workbook's sheet.")
    String sheet = "";

    @Option(names = "--shift", paramLabel = "90s", description = "For a.csv+b.csv: how much later b starts.")
    String shift = "";

    /** Reads logs, and takes a home for all the runs in its history. */
    public List<Log> readAll(Subcommand subcommand, List<Path> files) {
        return files.stream()
                .flatMap(file -> Files.isDirectory(file.resolve("state")) || Files.exists(file.resolve(Machine.FILE))
                        ? readHome(subcommand, file).stream()
                        : Stream.of(read(subcommand, file)))
                .toList();
    }

    /** Gauged sizes become their axis's drift, with the tools' wear taken out. */
    private static List<Log> readHome(Subcommand subcommand, Path home) {
        List<Log> logs = HomeLogs.read(home, note -> subcommand.warn(List.of(note)));

        Path file = home.resolve(Machine.FILE);
        for (SizeGroup group : hasSizes(file) ? Machine.read(Yaml.read(file)).sizeGroups() : List.<SizeGroup>of()) {
            logs = WearFit.separate(
                    logs,
                    group.axis(),
                    group.tools(),
                    group.sizes().stream().collect(Collectors.toMap(Size::name, Size::signs)));
        }
        return logs;
    }

    /** Reads a log, and prints what was assumed. */
    public Log read(Subcommand subcommand, Path file) {
        Log log = readQuietly(subcommand, file);
        log.notes()
                .forEach(note -> subcommand.err.println(
                        "note: " + Text.printable(note.startsWith(file.toString()) ? note : file + ": " + note)));
        return log;
    }

    public Log readQuietly(Subcommand subcommand, Path file) {
        Map<String, Object> given = Json.object(
                "time",
                names(time),
                "time-unit",
                timeUnit,
                "period",
                period,
                "unit",
                names(unit),
                "scale",
                names(scale),
                "missing",
                missing,
                "decimal",
                decimal,
                "date-order",
                dateOrder,
                "zone",
                zone,
                "encoding",
                encoding,
                "header",
                header,
                "sheet",
                sheet,
                "shift",
                shift,
                "channel",
                names(channel),
                "value",
                names(value));
        given.values().removeIf(one -> one.equals("") || one.equals(List.of()));
        return subcommand.services().get(Logs.class).read(file, Settings.of("option", given));
    }

    /** The items of a list option. Quotes keep a column's name together if it has a comma. */
    public static List<String> names(List<String> given) {
        return given.stream()
                .map(item -> item.strip().replaceFirst("^\"(.*)\"", "$1"))
                .distinct()
                .toList();
    }

    public static List<Path> filesOf(List<Log> logs) {
        return logs.stream().flatMap(log -> log.files().stream()).toList();
    }

    /** The past stays readable whatever has become of the machine file. */
    private static boolean hasSizes(Path machineFile) {
        try {
            return Yaml.read(machineFile).has("sizes");
        } catch (InputException unreadable) {
            return false;
        }
    }
}
