package dev.locust.format.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Field;
import dev.locust.type.Type;
import dev.locust.type.ValueParser;
import dev.locust.type.ValueText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a client's rows into batches of a table's columns. Values are read as casts read them. */
public final class CopyReader implements BatchSource {
    private static final int MAX_BATCH_VALUES = 1 << 17;
    private static final int MAX_BATCH_BYTES = 1 << 20;
    private static final int NO_COLUMN = -1;

    private final String table;
    private final CopyStyle style;
    private final CopyLines lines;
    private final CopyFields fields;
    private final ValueParser parser = new ValueParser();
    private final int batchRows;
    private final List<Vector> all;
    private final List<Vector> omitted;
    private final Vector[] copied;
    private boolean awaitsHeader;
    private boolean hasEnded;
    private int column = NO_COLUMN;

    /** @param columns all of the table's. Those that the style does not have are NULL */
    public CopyReader(String table, List<Field> columns, CopyStyle style, CopySource source, MemoryAccount memory) {
        this.table = table;
        this.style = style;
        this.lines = new CopyLines(source, style, memory);
        this.fields = new CopyFields(lines, style);
        this.batchRows = Math.clamp(MAX_BATCH_VALUES / columns.size(), 1, Batch.SIZE);
        Map<String, Vector> byName = new LinkedHashMap<>();
        columns.forEach(each -> byName.put(each.name(), Vector.of(each.type(), batchRows, memory)));
        this.all = List.copyOf(byName.values());
        this.copied =
                style.fields.stream().map(each -> byName.remove(each.name())).toArray(Vector[]::new);
        this.omitted = List.copyOf(byName.values());
        this.awaitsHeader = style.header != CopyStyle.Header.NONE;
    }

    @Override
    public @Nullable Batch next() {
        all.forEach(Vector::reset);
        int rows = 0;
        try {
            if (awaitsHeader) {
                readHeader();
            }
            for (long bytes = 0; rows < batchRows && bytes < MAX_BATCH_BYTES && advance(); rows++) {
                bytes += lines.end() - lines.start();
                readRow(rows);
            }
        } catch (LocustException e) {
            throw located(e);
        }
        for (Vector vector : omitted) {
            for (int row = 0; row < rows; row++) {
                vector.setNull(row);
            }
        }
        return rows == 0 ? null : new Batch(all, rows);
    }

    private boolean advance() {
        hasEnded = hasEnded || !lines.advance();
        fields.startRow();
        return !hasEnded;
    }

    private void readHeader() {
        awaitsHeader = false;
        if (advance() && style.header == CopyStyle.Header.MATCHING) {
            for (column = 0; column < copied.length; column++) {
                nextField();
                String name = new String(lines.bytes(), fields.start(), fields.length(), UTF_8);
                if (!name.equalsIgnoreCase(style.fields.get(column).name())) {
                    throw CopyLines.malformed("the header has " + ValueText.quote(name) + " in its place");
                }
            }
            endRow();
        }
    }

    private void readRow(int row) {
        for (column = 0; column < copied.length; column++) {
            nextField();
            if (fields.isNull()) {
                copied[column].setNull(row);
            } else {
                store(copied[column], row, lines.bytes(), fields.start(), fields.length());
            }
        }
        endRow();
    }

    private void nextField() {
        if (!fields.hasNext()) {
            throw CopyLines.malformed("missing data");
        }
        fields.advance(column);
    }

    private void endRow() {
        column = NO_COLUMN;
        if (fields.hasNext()) {
            throw CopyLines.malformed("extra data after the last column");
        }
    }

    private void store(Vector vector, int row, byte[] bytes, int start, int length) {
        if (vector instanceof TextVector texts) {
            if (Bytes.endOfValidUtf8(bytes, start, start + length) != start + length) {
                throw new LocustException(ErrorCode.INVALID_ENCODING, "the text is not valid UTF-8");
            }
            texts.setBytes(row, bytes, start, length);
            return;
        }
        Type type = style.fields.get(column).type();
        if (!parser.parse(type, bytes, start, length)) {
            throw parser.failure(type, bytes, start, length);
        }
        if (vector instanceof DoubleVector doubles) {
            doubles.values()[row] = parser.doubleValue();
        } else if (vector instanceof WideVector wide) {
            wide.setWords(row, parser.wideValue().high(), parser.wideValue().low());
        } else {
            ((LongVector) vector).values()[row] = parser.longValue();
        }
    }

    /** A cancel or a lost connection is not about the line in hand. */
    private LocustException located(LocustException error) {
        if (!error.code().sqlState().startsWith("22") && error.code() != ErrorCode.LIMIT_EXCEEDED) {
            return error;
        }
        String place = "COPY " + table + ", line " + lines.number()
                + (column == NO_COLUMN
                        ? ""
                        : ", column " + style.fields.get(column).name());
        return new LocustException(error.code(), place + ": " + error.getMessage(), error).withHint(error.hint());
    }
}
