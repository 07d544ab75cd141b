package dev.locust.column;

import dev.locust.batch.Dictionary;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.type.Dates;
import dev.locust.type.Int128;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueWriter;
import org.jspecify.annotations.Nullable;

/** Converts values from the type that they were stored with to a wider one. Every pair but those to TEXT keeps the order. */
public record Widening(Type from, Type to) {
    private static final long MAX_EXACT_DOUBLE = 1L << 53;
    private static final long MAX_SCALED_UNITS = 1L << 50;
    private static final int MICRO_DIGITS = 6;
    private static final int NANO_DIGITS = 9;

    /** Whether values of the one type can become values of the other, if they are in its range. */
    public boolean exists() {
        return from.equals(to)
                || switch (to.kind()) {
                    case TEXT -> true;
                    case DOUBLE -> from.equals(Type.BIGINT);
                    case DECIMAL ->
                        (from.equals(Type.BIGINT) || from.kind() == Type.Kind.DECIMAL) && from.scale() <= to.scale();
                    case TIMESTAMP -> from.equals(Type.DATE);
                    case TIMESTAMP_NANOS -> from.equals(Type.DATE) || from.equals(Type.TIMESTAMP);
                    case NULL, BOOLEAN, BIGINT, DATE, INTERVAL -> false;
                };
    }

    /** Whether every value of the column converts to the type with no loss. */
    public static boolean isLossless(Column column, Type to) {
        if (column.type().equals(to) || column.nullCount() == column.rowCount()) {
            return true;
        }
        Widening widening = new Widening(column.type(), to);
        return widening.exists() && (!widening.keepsOrder() || widening.fits(column));
    }

    boolean keepsOrder() {
        return to.kind() != Type.Kind.TEXT;
    }

    private boolean fits(Column column) {
        Range range = column.range();
        Int128 number = new Int128();
        if (from.form() == Type.Form.LONG || range.isBounded()) {
            return fits(range.min() >> 63, range.min(), number) && fits(range.max() >> 63, range.max(), number);
        }
        BlockReader reader = Columns.newReader(column);
        WideVector values = new WideVector(Column.BLOCK_ROWS, false);
        for (int block = 0; block < Column.blocksFor(column.rowCount()); block++) {
            Columns.readBlock(column, reader, block, values);
            for (int row = 0; row < Column.rowsInBlock(column.rowCount(), block); row++) {
                if (!values.isNull(row) && !fits(values.highs()[row], values.lows()[row], number)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean fits(long high, long low, Int128 number) {
        if (to.equals(Type.DOUBLE)) {
            return -MAX_EXACT_DOUBLE <= low && low <= MAX_EXACT_DOUBLE;
        }
        number.set(high, low);
        return scale(number)
                && (to.kind() == Type.Kind.DECIMAL ? number.fitsPrecision(to.precision()) : number.fitsLong());
    }

    /** From one type's units to the other's. Returns false on overflow. */
    private boolean scale(Int128 number) {
        return number.scaleUp(digitsOf(to) - digitsOf(from))
                && (!from.equals(Type.DATE) || number.multiply(0, Dates.SECONDS_PER_DAY));
    }

    private static int digitsOf(Type type) {
        return switch (type.kind()) {
            case TIMESTAMP -> MICRO_DIGITS;
            case TIMESTAMP_NANOS -> NANO_DIGITS;
            default -> type.scale();
        };
    }

    /** The order key of a converted value, if the conversion {@link #keepsOrder}. */
    long orderKey(long key) {
        if (to.equals(Type.DOUBLE)) {
            return OrderKeys.ofDouble((double) key);
        }
        Int128 number = new Int128();
        number.set(key);
        if (!scale(number)) {
            return key < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
        return OrderKeys.ofWide(number.high(), number.low());
    }

    /** The formula for the converted values of the same codes, if there is one. Only if it {@link #keepsOrder}. */
    @Nullable
    Dictionary formula(Dictionary.Linear stored) {
        long last = stored.longAt(stored.maxCode());
        if (to.equals(Type.DOUBLE)) {
            boolean isSmall = -MAX_SCALED_UNITS <= stored.base() && last <= MAX_SCALED_UNITS;
            return isSmall ? new Dictionary.Scaled(stored, 1) : null;
        }
        Range range = new Range(orderKey(stored.base()), orderKey(last), false);
        long step = orderKey(stored.step());
        return range.isBounded() && range.max() - range.min() >= 0 && step < Long.MAX_VALUE
                ? new Dictionary.Linear(range.min(), step, stored.maxCode())
                : null;
    }

    Vector convert(Vector values, int count) {
        Vector converted = Vector.of(to, count);
        convert(values, count, converted);
        return converted;
    }

    /** Writes the first values, but not their NULLs, to a vector that was just reset. */
    void convert(Vector values, int count, Vector out) {
        long[] lows = switch (values) {
            case LongVector longs -> longs.values();
            case WideVector wide -> wide.lows();
            default -> new long[0];
        };
        switch (out) {
            case TextVector text -> spell(values, count, text);
            case DoubleVector doubles -> {
                for (int row = 0; row < count; row++) {
                    doubles.values()[row] = (double) lows[row];
                }
            }
            case LongVector longs -> {
                long factor = orderKey(1);
                for (int row = 0; row < count; row++) {
                    longs.values()[row] = lows[row] * factor;
                }
            }
            case WideVector wide -> {
                Int128 number = new Int128();
                for (int row = 0; row < count; row++) {
                    number.set(values instanceof WideVector source ? source.highs()[row] : lows[row] >> 63, lows[row]);
                    scale(number);
                    wide.setWords(row, number.high(), number.low());
                }
            }
            case IntVector _ -> throw new IllegalArgumentException("not a plain vector");
        }
    }

    private void spell(Vector values, int count, TextVector out) {
        ValueWriter writer = new ValueWriter();
        for (int row = 0; row < count; row++) {
            int start = out.reserve(ValueWriter.MAX_BYTES);
            int end = values.isNull(row) ? start : spell(values, row, writer, out.bytes(), start);
            out.commit(row, end - start);
        }
    }

    private int spell(Vector values, int row, ValueWriter writer, byte[] out, int at) {
        return switch (values) {
            case LongVector longs -> writer.write(from, longs.values()[row], out, at);
            case DoubleVector doubles -> writer.writeDouble(doubles.values()[row], out, at);
            case WideVector wide -> writer.write(from, wide.highs()[row], wide.lows()[row], out, at);
            case TextVector _, IntVector _ -> throw new IllegalArgumentException(from + " needs no spelling");
        };
    }
}
