package org.driftless.logs;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.driftless.api.InputException;
import org.jspecify.annotations.Nullable;

/** Rows of text, with the separator that makes most cells into numbers and times. */
final class TextRows implements Rows {
    /** How much of a file is looked at to find its encoding and separator. */
    static final int HEAD_BYTES = 256 << 10;

    private static final int LONGEST_LINE = 1 << 20;
    private static final int JUDGED_ROWS = 12;
    // A word between spaces takes along a unit in brackets, or AM or PM, that follows it.
    private static final Pattern WORD =
            Pattern.compile("\"[^\"]*+\"|[(\\[]\\S*+|\\S++(?: +[(\\[][^)\\]]{1,12}[)\\]]| [AP]M\\b)?");

    private final String file;
    private final char separator;
    private final String encoding;
    private final Ending ending;
    private final Iterator<CsvRecord> records;
    private long line;

    private TextRows(String file, Reader text, char separator, String encoding) {
        this.file = file;
        this.separator = separator;
        this.encoding = encoding;
        ending = new Ending(text);
        records = CsvReader.builder()
                .fieldSeparator(separator == ' ' ? '\u0001' : separator)
                .quoteCharacter(separator == ' ' ? '\u0002' : '"')
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(LONGEST_LINE)
                .build(CsvRecordHandler.of(), ending)
                .iterator();
    }

    static Rows open(Path file, byte[] head, InputStream rest, LogOptions options) throws IOException {
        Charset charset = CodePages.find(head, head.length < HEAD_BYTES, options.settings);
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
                            charset.name()));
        }
        String tail = tail(start, head.length < HEAD_BYTES);
        String candidates = options.decimal() == ',' ? "\t;| ," : "\t;,| ";
        char separator = (char) candidates
                .chars()
                .boxed()
                .max(Comparator.comparingDouble(c -> score(tail, (char) c.intValue())))
                .orElseThrow()
                .intValue();
        return new TextRows(file.toString(), text, separator, charset.name());
    }

    private static String tail(String start, boolean whole) {
        List<String> lines = start.lines()
                .filter(line -> line.chars().anyMatch(Character::isDigit) && !line.startsWith("#"))
                .toList();
        int end = whole || lines.size() < 2 ? lines.size() : lines.size() - 1;
        return String.join("\n", lines.subList(Math.max(0, end - JUDGED_ROWS), end));
    }

    private static double score(String tail, char separator) {
        Rows rows = new TextRows("", new StringReader(tail), separator, "");
        double score = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            List<Kind> kinds = row.cells().stream()
                    .filter(cell -> !cell.isEmpty())
                    .map(Kind::of)
                    .toList();
            long values = kinds.stream().filter(kind -> kind != Kind.TEXT).count();
            // A whole row can pass for one value, as 0,5 does.
            score += (double) values / Math.max(1, kinds.size()) * (row.width() > 1 ? 1 : 0.1);
        }
        return score;
    }

    @Override
    public @Nullable Row next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                List<String> cells = separator == ' '
                        ? WORD.matcher(record.getField(0))
                                .results()
                                .map(word -> word.group())
                                .toList()
                        : record.getFields();
                Row row = Row.of(line, cells);
                // Old Windows programs end a file with Ctrl-Z.
                if (row.width() > 0 && !row.cell(0).equals("\u001A")) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException e) {
            throw new InputException(
                    file + ":" + (line + 1),
                    "a row is longer than 1 MiB or has too many cells",
                    "Check for a quote that is never closed");
        }
    }

    @Override
    public String format() {
        return "text in " + encoding + ", separated by "
                + (separator == '\t' ? "tabs" : separator == ' ' ? "spaces" : "'" + separator + "'");
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public boolean endsAbruptly() {
        return ending.last != '\n' && ending.last != '\r';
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
