package org.driftless.logs.rows;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.driftless.api.InputException;
import org.driftless.api.Text;
import org.driftless.logs.cells.Kind;
import org.driftless.logs.cells.LogOptions;
import org.driftless.logs.cells.Stamp;
import org.jspecify.annotations.Nullable;

/** Reads the one sheet of an .xlsx file that holds a log. */
public final class Workbook implements Rows {
    private static final long MOST_UNPACKED_BYTES = 2L << 30;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]|General");
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

    private enum Shown {
        NUMBER,
        DATE,
        CLOCK
    }

    private final String name;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Map<String, Shown> formats = new HashMap<>();

    /** How full it is: its values, up to two in a row. */
    private long cells;

    private Workbook(String name, Iterator<org.dhatim.fastexcel.reader.Row> rows) {
        this.name = name;
        this.rows = rows;
    }

    public static <T> T read(Path file, LogOptions options, Function<Rows, T> read, Predicate<T> isLog)
            throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile());
                ReadableWorkbook book = open(zip, file)) {
            List<String> names = book.getSheets().map(Sheet::getName).toList();
            String wanted = options.settings.text("sheet", "");
            if (!wanted.isEmpty() && !names.contains(wanted)) {
                throw InputException.unknown(file.toString(), "sheet", wanted, names);
            }
            Map<String, T> logs = new LinkedHashMap<>();
            // With no log, the fullest sheet says what is wrong. A cover sheet may pass for a row or two.
            NavigableMap<Long, Supplier<T>> others = new TreeMap<>();
            for (Sheet sheet : book.getSheets()
                    .filter(one -> wanted.isEmpty() || one.getName().equals(wanted))
                    .toList()) {
                try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                    Workbook own = new Workbook(sheet.getName(), rows.iterator());
                    try {
                        T log = read.apply(own);
                        others.putIfAbsent(own.cells, () -> log);
                        if (isLog.test(log)) {
                            logs.put(sheet.getName(), log);
                        }
                    } catch (InputException e) {
                        others.putIfAbsent(own.cells, () -> {
                            throw e;
                        });
                    }
                }
            }
            if (logs.size() > 1) {
                throw new InputException(
                        file.toString(),
                        "several sheets hold logs: " + Text.printable(String.join(", ", logs.keySet())),
                        "Choose one with --sheet");
            }
            return logs.values().stream()
                    .findFirst()
                    .orElseGet(() -> others.lastEntry().getValue().get());
        } catch (InputException e) {
            throw e;
        } catch (ZipException | RuntimeException e) {
            throw new InputException(
                    file.toString(),
                    "this is not a whole .xlsx workbook",
                    "Copy it again, or open it and save it as .xlsx or CSV");
        }
    }

    private static ReadableWorkbook open(ZipFile zip, Path file) throws IOException {
        if (zip.stream().mapToLong(ZipEntry::getSize).sum() > MOST_UNPACKED_BYTES) {
            throw new InputException(
                    file.toString(), "the workbook unpacks to more than 2 GiB", "Save the sheet as CSV");
        }
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    }

    @Override
    public @Nullable Row next() {
        while (rows.hasNext()) {
            org.dhatim.fastexcel.reader.Row raw = rows.next();
            Row row = Row.of(raw.getRowNum(), raw.stream().map(this::text).toList());
            cells += row.cells().stream()
                    .filter(cell -> Kind.of(cell).isValue())
                    .limit(2)
                    .count();
            if (row.width() > 0) {
                return row;
            }
        }
        return null;
    }

    private String text(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY || cell.getType() == CellType.ERROR) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText();
        }
        Shown shown =
                formats.computeIfAbsent(cell.getDataFormatId() + ":" + cell.getDataFormatString(), key -> shown(cell));
        if (shown == Shown.CLOCK && number.signum() >= 0) {
            long millis = Math.round(number.doubleValue() * 86_400_000);
            return Text.format("%d:%02d:%06.3f", millis / 3_600_000, millis / 60_000 % 60, millis % 60_000 / 1000.0);
        }
        return shown == Shown.DATE
                ? STAMP.format(
                        Stamp.EXCEL_DAY_ZERO.plus(Math.round(number.doubleValue() * 86_400_000), ChronoUnit.MILLIS))
                : number.toString();
    }

    // Formats up to 58 are built in, and a file does not spell them out.
    private static Shown shown(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        if (format.contains("y")
                || format.contains("d")
                || (id >= 14 && id <= 17)
                || id == 22
                || (id >= 27 && id <= 31)) {
            return Shown.DATE;
        }
        return format.contains("h") || format.contains("ss") || (id >= 18 && id <= 21) || (id >= 45 && id <= 47)
                ? Shown.CLOCK
                : Shown.NUMBER;
    }

    @Override
    public String format() {
        return "workbook, sheet " + Text.quote(name);
    }

    @Override
    public char separator() {
        return 0;
    }
}
