package dev.locust.postgres;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import java.util.Arrays;
import java.util.List;

/** Writes the rows of one result as DataRow messages, with no allocation. */
final class RowWriter {
    private static final int NULL_LENGTH = -1;
    private static final int MAX_SCALAR_TEXT_BYTES = 128;
    private static final int SECONDS_TEXT_BYTES = "2013-08-01 08:14:37".length();
    private static final int MICROS_TEXT_BYTES = "2013-08-01 08:14:37.123456".length();

    private enum Encoding {
        TEXT,
        DIGITS,
        LETTER,
        CUT_NANOS,
        BOOL,
        INT8,
        FLOAT8,
        NUMERIC,
        DATE,
        TIMESTAMP,
        INTERVAL
    }

    private final Result row;
    private final Encoding[] encodings;
    private final Outbox out;
    private final byte[] text = new byte[MAX_SCALAR_TEXT_BYTES];

    RowWriter(Result row, Formats formats, Outbox out) {
        List<ColumnInfo> columns = row.columns();
        this.row = row;
        this.encodings = new Encoding[columns.size()];
        this.out = out;
        if (!columns.isEmpty()) {
            formats.requireFit(columns.size(), "result columns");
        }
        Arrays.setAll(encodings, i -> formats.isBinary(i) ? inBinary(columns.get(i)) : inText(columns.get(i)));
    }

    private static Encoding inText(ColumnInfo column) {
        if (column.type() == SqlType.BOOLEAN) {
            return Encoding.LETTER;
        }
        if (column.type() == SqlType.BIGINT) {
            return Encoding.DIGITS;
        }
        return column.typeName().equals("TIMESTAMP(9)") ? Encoding.CUT_NANOS : Encoding.TEXT;
    }

    private static Encoding inBinary(ColumnInfo column) {
        return switch (column.type()) {
            case BOOLEAN -> Encoding.BOOL;
            case BIGINT -> Encoding.INT8;
            case DOUBLE -> Encoding.FLOAT8;
            case DECIMAL -> Encoding.NUMERIC;
            case TEXT -> Encoding.TEXT;
            case DATE -> Encoding.DATE;
            case TIMESTAMP -> Encoding.TIMESTAMP;
            case INTERVAL -> Encoding.INTERVAL;
        };
    }

    void write() {
        out.begin('D').int16(encodings.length);
        for (int column = 0; column < encodings.length; column++) {
            if (row.isNull(column)) {
                out.int32(NULL_LENGTH);
            } else {
                writeValue(column);
            }
        }
        out.end();
    }

    private void writeValue(int column) {
        switch (encodings[column]) {
            case TEXT -> out.text(row, column);
            case DIGITS -> out.digits(row.getLong(column));
            case LETTER -> out.int32(1).int8(row.getBoolean(column) ? 't' : 'f');
            case CUT_NANOS -> writeInMicros(row.copyText(column, text, 0));
            case BOOL -> out.int32(1).int8(row.getBoolean(column) ? 1 : 0);
            case INT8 -> out.int32(Long.BYTES).int64(row.getLong(column));
            case FLOAT8 -> out.int32(Long.BYTES).int64(Double.doubleToLongBits(row.getDouble(column)));
            case NUMERIC -> Numerics.write(text, row.copyText(column, text, 0), out);
            case DATE -> out.int32(Integer.BYTES).int32((int) row.getEpochDay(column) - WireType.EPOCH_DAY);
            case TIMESTAMP -> out.int32(Long.BYTES).int64(row.getEpochMicros(column) - WireType.EPOCH_MICROS);
            case INTERVAL -> Intervals.write(text, row.copyText(column, text, 0), out);
        }
    }

    /** PostgreSQL's timestamp has no finer digits, and a driver that turns to binary must go on reading the same value. */
    private void writeInMicros(int length) {
        int end = Math.min(length, MICROS_TEXT_BYTES);
        while (end > SECONDS_TEXT_BYTES && (text[end - 1] == '0' || text[end - 1] == '.')) {
            end--;
        }
        out.int32(end).bytes(text, end);
    }
}
