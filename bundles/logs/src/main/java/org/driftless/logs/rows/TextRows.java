package org.driftless.logs.rows;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.driftless.api.InputException;
import org.driftless.files.Qdas;
import org.driftless.logs.bytes.CodePages;
import org.driftless.logs.bytes.FileBytes;
import org.driftless.logs.cells.Kind;
import org.driftless.logs.cells.LogOptions;
import org.jspecify.annotations.Nullable;

/** Rows of text, in whichever of the known kinds it is. */
public final class TextRows implements Rows {

    private static final int LONGEST_LINE = 1 << 20;
    private static final int JUDGED_ROWS = 12;
    // A word between spaces takes along a unit in brackets, or AM or PM, that follows it.
    private static final Pattern WORD = Pattern.compile(
            "\"[^\"]*+\"|[(\\[]\\S*+|\\S++(?: +[(\\[][^)\\]]{1,12}[)\\]]| [AP]M\\b|(?<=\\d) [°º][CF]\\b)?");

    /** A separator that no text has, for taking lines whole. */
    private static final char NONE = '\u0001';

    private final String file;
    private final char separator;
    private final String encoding;
    private final Ending ending;
    private final Iterator<Row> records;
    private final boolean prefixed;
    private final long lines;
    private long line;
    private boolean dataSeen;

    private TextRows(String file, Reader text, char separator, String encoding, boolean prefixed, long lines) {
        this.prefixed = prefixed;
        this.lines = lines;
        this.file = file;
        this.separator = separator;
        this.encoding = encoding;
        ending = new Ending(text);
        records = CsvReader.builder()
                .fieldSeparator(separator == ' ' ? NONE : separator)
                .quoteCharacter(separator == ' ' || separator == NONE ? '\u0002' : '"')
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(LONGEST_LINE)
                .build(new Collector(), ending)
                .iterator();
    }

    public static Rows open(Path file, FileBytes rest, LogOptions options) throws IOException {
        byte[] head = rest.head;
        boolean whole = head.length < FileBytes.HEAD_BYTES;
        Charset charset = CodePages.find(head, whole, options.settings);
        String encoding = charset.name() + (rest.packed ? ", packed with gzip" : "");
        String start = new String(head, charset);
        if (start.chars().limit(2000).filter(c -> c < 9).count() > 20) {
            throw new InputException(
                    file.toString(), "this is not a text file or a workbook", "Export the measurement as CSV or .xlsx");
        }
        Reader text = new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(head), rest), charset);
        text.skip(start.startsWith("\uFEFF") ? 1 : 0);
        int title = start.indexOf(LabViewRows.TITLE);
        if (title == 0 || title == 1) {
            return new LabViewRows(
                    file,
                    new TextRows(
                            file.toString(),
                            text,
                            start.startsWith(",", title + LabViewRows.TITLE.length()) ? ',' : '\t',
                            encoding,
                            false,
                            0));
        }
        String opening = start.replaceFirst("^\uFEFF", "");
        Supplier<Rows> lines = () -> new TextRows(file.toString(), text, NONE, encoding, false, 0);
        if (TraceRows.isXml(opening)) {
            return new TraceRows(file, text);
        } else if (opening.startsWith(ScopeRows.TITLE)) {
            return new ScopeRows(file, lines.get());
        } else if (Qdas.isOfThisKind(opening)) {
            return new GaugeRows(file, lines.get());
        } else if (ShdrRows.isOfThisKind(opening)) {
            return new ShdrRows(lines.get());
        }
        String tail = tail(start, whole);
        if (RecordRows.isOfThisKind(tail)) {
            return new RecordRows(file, lines.get());
        }
        if (start.matches("(?s)\\s*(\\[\\s*)?\\{ *\\R.*")) {
            throw new InputException(
                    file.toString(),
                    "this is JSON with each record spread over several lines",
                    "Write one record in a line, as jq -c '.[]' does");
        }
        Optional<List<String>> labels = LabelledRows.namesIn(tail);
        if (labels.isPresent()) {
            return new LabelledRows(lines.get(), labels.get());
        }
        boolean prefixed =
                2 * tail.lines().filter(SerialPrefix.PATTERN.asMatchPredicate()).count()
                        > tail.lines().count();
        char separator = Separators.choose(opening, tail, options.decimal(), prefixed);
        return new TextRows(file.toString(), text, separator, encoding, prefixed, rest.countLines());
    }

    private static String tail(String start, boolean whole) {
        List<String> lines = start.lines()
                .filter(line -> line.chars().anyMatch(Character::isDigit) && !line.startsWith("#"))
                .toList();
        int end = whole || lines.size() < 2 ? lines.size() : lines.size() - 1;
        return String.join("\n", lines.subList(Math.max(0, end - JUDGED_ROWS), end));
    }

    /** A sample, split as a whole file would be. */
    static List<Row> split(String sample, char separator, boolean prefixed) {
        return Stream.generate(new TextRows("", new StringReader(sample), separator, "", prefixed, 0)::next)
                .takeWhile(Objects::nonNull)
                .toList();
    }

    @Override
    public @Nullable Row next() {
        try {
            while (records.hasNext()) {
                Row row = records.next();
                line = row.line();
                row = prefixed ? withoutPrefix(row) : separator == ' ' ? Row.of(line, words(row.cell(0))) : row;
                // Old Windows programs end a file with Ctrl-Z.
                if (row.width() > 1 || (row.width() == 1 && !row.cell(0).equals("\u001A"))) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            throw new InputException(
                    file + ":" + (line + 1),
                    "a row is longer than 1 MiB or has too many cells",
                    "Check for a quote that is never closed");
        }
    }

    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(word -> word.group()).toList();
    }

    /** The prefix's stamp becomes the first cell. Words that a program prints are names before its first numbers, and remarks after. */
    private Row withoutPrefix(Row row) {
        Matcher parts = SerialPrefix.PATTERN.matcher(row.cell(0));
        if (!parts.matches()) {
            return Row.of(line, List.of("#"));
        }
        List<String> cells = new ArrayList<>(
                separator == ' '
                        ? words(parts.group(3))
                        : List.of(parts.group(3).strip()));
        row.cells().stream().skip(1).forEach(cells::add);
        boolean data = cells.stream().anyMatch(cell -> Kind.of(cell) == Kind.NUMBER);
        cells.add(0, data ? SerialPrefix.stamp(parts) : dataSeen ? "#" : "received");
        dataSeen |= data;
        return Row.of(line, cells);
    }

    @Override
    public long lines() {
        return lines;
    }

    @Override
    public String format() {
        String between = separator == '\t' ? "tabs" : separator == ' ' ? "spaces" : "'" + separator + "'";
        return "text in " + encoding + (separator == NONE ? "" : ", separated by " + between);
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public boolean endsAbruptly() {
        return ending.last != '\n' && ending.last != '\r';
    }

    /** Takes the cells as they lie in the parser's buffer, with no string for each. */
    private static final class Collector extends AbstractBaseCsvCallbackHandler<Row> {
        private final Row.Builder row = new Row.Builder();

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            row.add(buffer, offset, length);
            if (row.size() > LONGEST_LINE) {
                throw new CsvParseException("too long");
            }
        }

        @Override
        protected Row buildRecord() {
            return row.build(getStartingLineNumber());
        }
    }

    private static final class Ending extends FilterReader {
        private char last;

        Ending(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            last = count > 0 ? into[offset + count - 1] : last;
            return count;
        }
    }
}
