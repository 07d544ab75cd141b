package dev.locust.format.value;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.type.Type;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts fields to a vector under one {@link Reading}, for one thread; keep it from chunk to chunk. Each type has a
 * tight loop for its plain spelling, which leaves every other field to {@link FieldParser}.
 */
public final class ValueReader {
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, Type.MAX_LONG_PRECISION)
            .mapToDouble(exponent -> (double) Type.powerOfTen(exponent))
            .toArray();

    private enum Loop {
        TEXT,
        INTEGERS,
        DOUBLES,
        DECIMALS,
        DATES,
        TIMESTAMPS,
        GENERAL
    }

    private final ValueOptions options;
    private final @Nullable FileColumn declared;
    private final boolean keepsEmpty;
    private final Type type;
    private final Spelling spelling;
    private final FieldParser parser;
    private final byte point;
    private final Loop loop;

    ValueReader(ValueOptions options, @Nullable FileColumn column, Type type, Spelling spelling) {
        this.options = options;
        this.declared = column == null || column.mayWiden() ? null : column;
        this.keepsEmpty = column != null && column.keepsEmpty();
        this.type = type;
        this.spelling = spelling;
        this.parser = new FieldParser(options);
        this.point = spelling instanceof Spelling.Numeric numeric ? numeric.decimalSeparator() : (byte) '.';
        this.loop = chooseLoop();
    }

    private Loop chooseLoop() {
        if (options.mayHaveNumericNulls || spelling instanceof Spelling.Pattern) {
            return Loop.GENERAL;
        }
        return switch (type.kind()) {
            case TEXT -> spelling == Spelling.Simple.STANDARD && options.nullTexts.isEmpty() ? Loop.TEXT : Loop.GENERAL;
            case BIGINT -> declared != null && declared.isScaled() ? Loop.DECIMALS : Loop.INTEGERS;
            case DOUBLE -> Loop.DOUBLES;
            case DECIMAL -> type.form() == Type.Form.LONG ? Loop.DECIMALS : Loop.GENERAL;
            case DATE -> Loop.DATES;
            case TIMESTAMP -> Loop.TIMESTAMPS;
            case NULL, BOOLEAN, TIMESTAMP_NANOS, INTERVAL -> Loop.GENERAL;
        };
    }

    /**
     * Writes each row {@code r} of the fields, from {@code from} on, to the fresh row {@code at + r} of the vector, which
     * grows if need be. Text is not copied: the vector borrows the fields' bytes. A NULL number holds 0.
     *
     * @return the first row that does not fit, or the count of fields. That row is made NULL, so to go on past it, call
     *     again from the next
     */
    public int read(FieldSpans fields, int from, Vector vector, int at) {
        vector.ensureCapacity(at + fields.count());
        if (vector instanceof TextVector text) {
            text.borrow(fields.bytes());
        }
        for (int row = from; ; row++) {
            row = switch (loop) {
                case TEXT -> readText(fields, row, (TextVector) vector, at);
                case INTEGERS -> readIntegers(fields, row, ((LongVector) vector).values(), at);
                case DOUBLES -> readDoubles(fields, row, ((DoubleVector) vector).values(), at);
                case DECIMALS -> readDecimals(fields, row, ((LongVector) vector).values(), at);
                case DATES -> readDates(fields, row, ((LongVector) vector).values(), at);
                case TIMESTAMPS -> readTimestamps(fields, row, ((LongVector) vector).values(), at);
                case GENERAL -> row;
            };
            if (row >= fields.count() || !readUnusual(fields, fields.index(row), vector, at + row)) {
                return row;
            }
        }
    }

    /**
     * Writes one field to a fresh row that the vector has room for, and says whether it fits. An empty field is the
     * empty string. Text is copied. The array is padded as for {@link FieldSpans}.
     */
    public boolean read(byte[] bytes, int start, int end, Vector vector, int row) {
        if (vector instanceof TextVector text) {
            text.setBytes(row, bytes, start, end - start);
        } else if (loop == Loop.TIMESTAMPS && vector instanceof LongVector longs) {
            longs.values()[row] = PlainValues.micros(bytes, start, end);
            if (longs.values()[row] != PlainValues.NONE) {
                return true;
            }
        }
        return convert(bytes, start, end, vector, row);
    }

    /** What is wrong with the field that has just not fitted. The caller adds the place. */
    public LocustException misfit() {
        return parser.failure(declared == null ? new FileColumn("", type) : declared, spelling);
    }

    private int readText(FieldSpans fields, int from, TextVector text, int at) {
        int[] starts = fields.starts();
        int[] ends = fields.ends();
        int[] textStarts = text.starts();
        int[] textLengths = text.lengths();
        int count = fields.count();
        for (int row = from, i = fields.index(from); row < count; row++, i += fields.stride()) {
            int length = ends[i] - starts[i];
            textStarts[at + row] = starts[i];
            textLengths[at + row] = length;
            if (length == 0 && !keepsEmpty && !fields.isQuoted().test(i)) {
                text.setNull(at + row);
            }
        }
        return count;
    }

    private static int readIntegers(FieldSpans fields, int from, long[] values, int at) {
        byte[] bytes = fields.bytes();
        int[] starts = fields.starts();
        int[] ends = fields.ends();
        int count = fields.count();
        for (int row = from, i = fields.index(from); row < count; row++, i += fields.stride()) {
            long value = PlainValues.integer(bytes, starts[i], ends[i]);
            if (value == PlainValues.NONE) {
                return row;
            }
            values[at + row] = value;
        }
        return count;
    }

    private int readDoubles(FieldSpans fields, int from, double[] values, int at) {
        byte[] bytes = fields.bytes();
        int[] starts = fields.starts();
        int[] ends = fields.ends();
        int count = fields.count();
        for (int row = from, i = fields.index(from); row < count; row++, i += fields.stride()) {
            long decimal = PlainValues.decimal(bytes, starts[i], ends[i], point);
            if (decimal != PlainValues.NONE) {
                // Both numbers are exact as doubles, so the division is the only rounding.
                double magnitude = (double) PlainValues.digits(decimal) / POWERS_OF_TEN[PlainValues.scale(decimal)];
                values[at + row] = bytes[starts[i]] == '-' ? -magnitude : magnitude;
            } else if (point == '.' && PlainValues.isLongFraction(bytes, starts[i], ends[i])) {
                values[at + row] = JavaDoubleParser.parseDouble(bytes, starts[i], ends[i] - starts[i]);
            } else {
                return row;
            }
        }
        return count;
    }

    private int readDecimals(FieldSpans fields, int from, long[] values, int at) {
        boolean isScaled = declared != null && declared.isScaled();
        int scale = declared != null && isScaled ? declared.scaleDigits() : type.scale();
        int precision = isScaled ? Type.MAX_LONG_PRECISION : type.precision();
        byte[] bytes = fields.bytes();
        int[] starts = fields.starts();
        int[] ends = fields.ends();
        int count = fields.count();
        for (int row = from, i = fields.index(from); row < count; row++, i += fields.stride()) {
            long decimal = PlainValues.decimal(bytes, starts[i], ends[i], point);
            long digits = PlainValues.digits(decimal);
            int shift = scale - PlainValues.scale(decimal);
            if (decimal == PlainValues.NONE
                    || shift < 0
                    || shift > precision
                    || digits >= Type.powerOfTen(precision - shift)) {
                return row;
            }
            values[at + row] = (bytes[starts[i]] == '-' ? -digits : digits) * Type.powerOfTen(shift);
        }
        return count;
    }

    private static int readDates(FieldSpans fields, int from, long[] values, int at) {
        int count = fields.count();
        for (int row = from, i = fields.index(from); row < count; row++, i += fields.stride()) {
            long value = PlainValues.date(fields.bytes(), fields.starts()[i], fields.ends()[i]);
            if (value == PlainValues.NONE) {
                return row;
            }
            values[at + row] = value;
        }
        return count;
    }

    private static int readTimestamps(FieldSpans fields, int from, long[] values, int at) {
        int count = fields.count();
        for (int row = from, i = fields.index(from); row < count; row++, i += fields.stride()) {
            long value = PlainValues.micros(fields.bytes(), fields.starts()[i], fields.ends()[i]);
            if (value == PlainValues.NONE) {
                return row;
            }
            values[at + row] = value;
        }
        return count;
    }

    private boolean readUnusual(FieldSpans fields, int index, Vector vector, int row) {
        int start = fields.starts()[index];
        int end = fields.ends()[index];
        if (vector instanceof TextVector text) {
            text.point(row, start, end - start);
        }
        if (start == end
                && !(keepsEmpty && vector instanceof TextVector)
                && !fields.isQuoted().test(index)) {
            setNull(vector, row);
            return true;
        }
        return convert(fields.bytes(), start, end, vector, row);
    }

    /** A TextVector has been given the field already. */
    private boolean convert(byte[] bytes, int start, int end, Vector vector, int row) {
        if (!parser.select(bytes, start, end)) {
            if (!(vector instanceof TextVector) || parser.isNullText()) {
                setNull(vector, row);
            }
            return true;
        }
        if (!(declared == null ? parser.readInferred(type, spelling) : parser.readDeclared(declared, spelling))) {
            setNull(vector, row);
            return false;
        }
        if (vector instanceof LongVector longs) {
            longs.values()[row] = parser.longValue();
        } else if (vector instanceof DoubleVector doubles) {
            doubles.values()[row] = parser.doubleValue();
        } else if (vector instanceof WideVector wide) {
            wide.setWords(row, parser.wideValue().high(), parser.wideValue().low());
        }
        return true;
    }

    private static void setNull(Vector vector, int row) {
        vector.setNull(row);
        if (vector instanceof LongVector longs) {
            longs.values()[row] = 0;
        } else if (vector instanceof DoubleVector doubles) {
            doubles.values()[row] = 0;
        } else if (vector instanceof TextVector text) {
            text.point(row, 0, 0);
        }
    }
}
