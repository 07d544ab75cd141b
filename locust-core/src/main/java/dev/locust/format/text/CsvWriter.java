package dev.locust.format.text;

import dev.locust.batch.Batch;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.format.BatchWriter;
import dev.locust.format.NamedOptions;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * RFC 4180 with line feeds. A field is quoted where it must be, and also where a reader that guesses the dialect could
 * take a bare one for something else.
 */
public final class CsvWriter implements RowFormat {
    private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(StandardCharsets.UTF_8);
    private static final String USUAL_DELIMITERS = ",;|\t";
    private static final String FORMULA_STARTS = "=+-@\t\r";

    /** At the start of a file, these announce a delimiter, an encoding or another format. */
    private static final List<byte[]> FILE_MARKS = Stream.of("\uFEFF", "sep=", "{", "[", "<", "%", "PAR1", "PK", "BZh")
            .map(mark -> mark.getBytes(StandardCharsets.UTF_8))
            .toList();

    private final List<Field> fields;
    private final CsvStyle style;
    private final byte[] nullText;

    /** By byte: whether a field that holds it is quoted. */
    private final boolean[] special;

    /** The same where any usual delimiter could be taken for the real one: in the header, or in a lone column. */
    private final boolean[] specialOrDelimiter;

    private CsvWriter(List<Field> fields, CsvStyle style) {
        this.fields = fields;
        this.style = style;
        this.nullText = style.nullText().getBytes(StandardCharsets.UTF_8);
        String always = "\r\n\"" + (char) style.delimiter() + (char) style.quote();
        this.specialOrDelimiter = tableOf(always + USUAL_DELIMITERS);
        // A spreadsheet splits at its locale's delimiter, which could start a formula in the middle of a bare field.
        this.special = fields.size() == 1 || style.isForSpreadsheet() ? specialOrDelimiter : tableOf(always);
    }

    public static BatchWriter open(
            OutputStream out, List<Field> fields, NamedOptions options, StatementContext context) {
        CsvWriter format = new CsvWriter(fields, CsvStyle.of(options, fields));
        return new TextWriter(out, fields, format, (long) fields.size() * format.nullText.length, context);
    }

    private static boolean[] tableOf(String characters) {
        boolean[] table = new boolean[256];
        characters.chars().forEach(c -> table[c] = true);
        return table;
    }

    @Override
    public void writeOpening(TextBuffer out) {
        if (style.hasMark()) {
            out.append(BYTE_ORDER_MARK);
        }
        for (int column = 0; style.hasHeader() && column < fields.size(); column++) {
            byte[] name = fields.get(column).name().getBytes(StandardCharsets.UTF_8);
            boolean isQuoted = style.forced().get(column) || needsQuotesInFirstLine(name, 0, name.length, column);
            writeText(name, 0, name.length, isQuoted, out);
            endField(column, out);
        }
    }

    @Override
    public void writeRows(Batch rows, long rowsBefore, TextBuffer out) {
        Vector[] vectors = rows.vectors().toArray(Vector[]::new);
        TextBuffer value = new TextBuffer(MemoryAccount.NONE);
        for (int row = 0; row < rows.rowCount(); row++) {
            boolean isFirstLine = rowsBefore + row == 0 && !style.hasHeader();
            for (int column = 0; column < vectors.length; column++) {
                if (vectors[column].isNull(row)) {
                    out.append(nullText);
                } else if (vectors[column] instanceof TextVector text) {
                    int from = text.starts()[row];
                    int to = from + text.lengths()[row];
                    boolean isQuoted = style.forced().get(column)
                            || needsQuotes(text.bytes(), from, to, special)
                            || (isFirstLine && needsQuotesInFirstLine(text.bytes(), from, to, column));
                    writeText(text.bytes(), from, to, isQuoted, out);
                } else {
                    writeValue(vectors[column], row, column, value, out);
                }
                endField(column, out);
            }
        }
    }

    /** Few values need more than their plain text, so that is written first and checked in place. */
    private void writeValue(Vector vector, int row, int column, TextBuffer scratch, TextBuffer out) {
        Type type = fields.get(column).type();
        int start = out.length();
        out.appendValue(type, vector, row);
        boolean isGuarded = type.kind() == Type.Kind.INTERVAL && isFormula(out.bytes(), start, out.length());
        if (isGuarded || style.forced().get(column) || needsQuotes(out.bytes(), start, out.length(), special)) {
            scratch.truncate(0);
            scratch.append(out.bytes(), start, out.length());
            out.truncate(start);
            writeQuoted(scratch.bytes(), 0, scratch.length(), isGuarded, out);
        }
    }

    private void writeText(byte[] text, int from, int to, boolean isQuoted, TextBuffer out) {
        boolean isGuarded = isFormula(text, from, to);
        if (isQuoted || isGuarded) {
            writeQuoted(text, from, to, isGuarded, out);
        } else {
            out.append(text, from, to);
        }
    }

    /** A spreadsheet takes a cell that starts with an apostrophe for text. */
    private void writeQuoted(byte[] text, int from, int to, boolean isGuarded, TextBuffer out) {
        byte quote = style.quote();
        out.append(quote);
        if (isGuarded) {
            out.append('\'');
            if (quote == '\'') {
                out.append(quote);
            }
        }
        int plainFrom = from;
        for (int at = from; at < to; at++) {
            if (text[at] == quote) {
                out.append(text, plainFrom, at + 1);
                plainFrom = at;
            }
        }
        out.append(text, plainFrom, to);
        out.append(quote);
    }

    private void endField(int column, TextBuffer out) {
        out.append(column == fields.size() - 1 ? '\n' : style.delimiter());
    }

    private boolean isFormula(byte[] text, int from, int to) {
        return style.isForSpreadsheet() && from < to && FORMULA_STARTS.indexOf(text[from]) >= 0;
    }

    /** Readers trim blanks, skip what starts with #, and may take an apostrophe for the quote. */
    private boolean needsQuotes(byte[] text, int from, int to, boolean[] quoted) {
        if (from == to || isBlank(text[from]) || isBlank(text[to - 1]) || text[from] == '#' || text[from] == '\'') {
            return true;
        }
        boolean found = false;
        for (int at = from; at < to; at++) {
            found |= quoted[text[at] & 0xFF];
        }
        return found || (to - from == nullText.length && Arrays.equals(text, from, to, nullText, 0, nullText.length));
    }

    private boolean needsQuotesInFirstLine(byte[] text, int from, int to, int column) {
        return needsQuotes(text, from, to, specialOrDelimiter)
                || (column == 0 && FILE_MARKS.stream().anyMatch(mark -> startsWith(text, from, to, mark)));
    }

    private static boolean startsWith(byte[] text, int from, int to, byte[] prefix) {
        return Arrays.equals(text, from, Math.min(to, from + prefix.length), prefix, 0, prefix.length);
    }

    private static boolean isBlank(byte unit) {
        return (unit & 0xFF) <= ' ';
    }
}
