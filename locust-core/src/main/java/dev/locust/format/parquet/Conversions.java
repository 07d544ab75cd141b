package dev.locust.format.parquet;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.Dates;
import dev.locust.type.Int128;
import dev.locust.type.Range;
import dev.locust.type.Rounding;
import dev.locust.type.Type;
import dev.locust.type.ValueParser;
import dev.locust.type.ValueText;
import dev.locust.type.ValueWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** From the type that a file gives a column to the type that it has in the table. A value is kept exactly, or refused. */
final class Conversions {
    private static final int BIGINT_DIGITS = 19;

    /** A decimal number of up to fifteen digits comes back unchanged from the nearest double. */
    private static final long DOUBLE_SAFE = 1_000_000_000_000_000L;

    private Conversions() {}

    /** The narrowest type for the values of both. DOUBLE and TIMESTAMP(9) may still refuse a value. */
    static Type join(Type left, Type right) {
        if (left.equals(right) || left.equals(Type.NULL)) {
            return right;
        }
        if (right.equals(Type.NULL)) {
            return left;
        }
        if (isTime(left) && isTime(right)) {
            return ticksPerDay(left) > ticksPerDay(right) ? left : right;
        }
        if (!left.isNumber() || !right.isNumber()) {
            return Type.TEXT;
        }
        if (left.equals(Type.DOUBLE) || right.equals(Type.DOUBLE)) {
            return Type.DOUBLE;
        }
        int scale = Math.max(left.scale(), right.scale());
        int precision = Math.max(wholeDigits(left), wholeDigits(right)) + scale;
        return precision <= Type.MAX_PRECISION ? Type.decimal(precision, scale) : Type.TEXT;
    }

    /**
     * Null if the types have nothing in common.
     *
     * @param scale the digits that the new type's stored form has after the point
     */
    static @Nullable Step between(Type from, Type to, int scale) {
        if (to.equals(Type.TEXT)) {
            return (in, count, out, at) -> write(from, in, count, (TextVector) out, at);
        }
        if (from.equals(Type.TEXT)) {
            return parse(scale == to.scale() ? to : Type.decimal(Type.MAX_LONG_PRECISION, scale));
        }
        if (isTime(from) && isTime(to)) {
            return exactly(from, to, () -> times(from, to));
        }
        if (!isNumeric(from) || !isNumeric(to)) {
            return null;
        }
        if (from.equals(Type.DOUBLE)) {
            return exactly(from, to, () -> fromDouble(to, scale));
        }
        return exactly(from, to, () -> to.equals(Type.DOUBLE) ? toDouble(from) : rescale(from, to, scale));
    }

    /** Converts one value, or returns false. */
    private interface Attempt {
        boolean convert(Vector in, int index, Vector out, int row);
    }

    private static Step exactly(Type from, Type to, Supplier<Attempt> attempts) {
        return (in, count, out, at) -> {
            Attempt attempt = attempts.get();
            for (int i = 0; i < count; i++) {
                if (!attempt.convert(in, i, out, at + i)) {
                    throw inexact(i, ValueText.format(from, Objects.requireNonNull(in.get(i))), to);
                }
            }
        };
    }

    private static Step.BadValue inexact(int index, String value, Type type) {
        ErrorCode code = isTime(type) ? ErrorCode.DATETIME_OUT_OF_RANGE : ErrorCode.NUMERIC_OUT_OF_RANGE;
        return new Step.BadValue(
                index,
                new LocustException(code, type + " cannot hold " + value + " exactly")
                        .withHint("Declare a type that can, or TEXT, and cast it where rounding is wanted."));
    }

    private static Attempt times(Type from, Type to) {
        long up = Math.max(1, ticksPerDay(to) / ticksPerDay(from));
        long down = Math.max(1, ticksPerDay(from) / ticksPerDay(to));
        return (in, index, out, row) -> {
            long ticks = NumberSteps.longs(in)[index];
            NumberSteps.longs(out)[row] = ticks / down * up;
            return ticks % down == 0 && Math.multiplyHigh(ticks, up) == (ticks * up) >> 63;
        };
    }

    private static Attempt rescale(Type from, Type to, int scale) {
        Int128 number = new Int128();
        Range range = to.range();
        return (in, index, out, row) -> {
            load(in, index, number);
            if (scale >= from.scale()) {
                return number.scaleUp(scale - from.scale()) && store(number, to, range, out, row);
            }
            long low = number.low();
            long high = number.high();
            number.scaleDown(from.scale() - scale, Rounding.FLOOR);
            return store(number, to, range, out, row)
                    && number.scaleUp(from.scale() - scale)
                    && number.low() == low
                    && number.high() == high;
        };
    }

    /** A number is kept if the double prints as it, or is a whole number and equals it. */
    private static Attempt toDouble(Type from) {
        Int128 number = new Int128();
        boolean hasExactDivisor = from.scale() <= Type.MAX_LONG_PRECISION;
        double divisor = hasExactDivisor ? (double) Type.powerOfTen(from.scale()) : 1;
        long safe = from.scale() == 0 ? 1L << 53 : DOUBLE_SAFE;
        return (in, index, out, row) -> {
            load(in, index, number);
            double[] values = ((DoubleVector) out).values();
            if (hasExactDivisor && number.fitsLong() && number.low() >= -safe && number.low() <= safe) {
                values[row] = number.low() / divisor;
                return true;
            }
            BigDecimal exact = new BigDecimal(number.toBigInteger(), from.scale());
            values[row] = exact.doubleValue();
            return decimalOf(values[row]).compareTo(exact) == 0;
        };
    }

    private static Attempt fromDouble(Type to, int scale) {
        Int128 number = new Int128();
        Range range = to.range();
        double factor = scale <= Type.MAX_LONG_PRECISION ? (double) Type.powerOfTen(scale) : Double.NaN;
        return (in, index, out, row) -> {
            double value = ((DoubleVector) in).values()[index];
            double units = Math.rint(value * factor);
            if (Math.abs(units) < (double) DOUBLE_SAFE && units / factor == value) {
                number.set((long) units);
                return store(number, to, range, out, row);
            }
            if (!Double.isFinite(value)) {
                return false;
            }
            BigDecimal scaled = decimalOf(value).movePointRight(scale).stripTrailingZeros();
            BigInteger whole = scaled.toBigInteger();
            number.set(whole.shiftRight(Long.SIZE).longValue(), whole.longValue());
            return scaled.scale() <= 0 && whole.bitLength() < 2 * Long.SIZE && store(number, to, range, out, row);
        };
    }

    private static BigDecimal decimalOf(double value) {
        return value == Math.rint(value) ? new BigDecimal(value) : BigDecimal.valueOf(value);
    }

    private static void load(Vector in, int index, Int128 number) {
        if (in instanceof WideVector wide) {
            number.set(wide.highs()[index], wide.lows()[index]);
        } else {
            number.set(NumberSteps.longs(in)[index]);
        }
    }

    private static boolean store(Int128 number, Type type, Range range, Vector out, int row) {
        NumberSteps.store(number.high(), number.low(), out, row);
        return out instanceof WideVector
                ? number.fitsPrecision(type.precision())
                : number.fitsLong() && range.contains(number.low());
    }

    private static void write(Type from, Vector in, int count, TextVector out, int at) {
        ValueWriter writer = new ValueWriter();
        for (int i = 0; i < count; i++) {
            int start = out.reserve(ValueWriter.MAX_BYTES);
            int end = switch (in) {
                case DoubleVector doubles -> writer.writeDouble(doubles.values()[i], out.bytes(), start);
                case WideVector wide -> writer.write(from, wide.highs()[i], wide.lows()[i], out.bytes(), start);
                default -> writer.write(from, NumberSteps.longs(in)[i], out.bytes(), start);
            };
            out.commit(at + i, end - start);
        }
    }

    /** Reads text as a cast does, but drops no digit of a DECIMAL or a timestamp. */
    private static Step parse(Type to) {
        boolean mayRound = to.kind() == Type.Kind.DECIMAL || to.equals(Type.TIMESTAMP);
        return (in, count, out, at) -> {
            TextVector text = (TextVector) in;
            ValueParser parser = new ValueParser();
            for (int i = 0; i < count; i++) {
                if (!parser.parse(to, text.bytes(), text.starts()[i], text.lengths()[i])) {
                    throw new Step.BadValue(i, parser.failure(to, text.bytes(), text.starts()[i], text.lengths()[i]));
                }
                if (mayRound && !parser.isExact()) {
                    throw inexact(i, ValueText.quote(String.valueOf(text.get(i))), to);
                }
                switch (out) {
                    case DoubleVector doubles -> doubles.values()[at + i] = parser.doubleValue();
                    case WideVector wide ->
                        wide.setWords(
                                at + i,
                                parser.wideValue().high(),
                                parser.wideValue().low());
                    default -> NumberSteps.longs(out)[at + i] = parser.longValue();
                }
            }
        };
    }

    private static int wholeDigits(Type number) {
        return number.equals(Type.BIGINT) ? BIGINT_DIGITS : number.precision() - number.scale();
    }

    private static boolean isNumeric(Type type) {
        return type.isNumber() || type.equals(Type.BOOLEAN);
    }

    private static boolean isTime(Type type) {
        return type.equals(Type.DATE) || type.equals(Type.TIMESTAMP) || type.equals(Type.TIMESTAMP_NANOS);
    }

    private static long ticksPerDay(Type time) {
        return time.equals(Type.DATE) ? 1 : time.equals(Type.TIMESTAMP) ? Dates.MICROS_PER_DAY : Dates.NANOS_PER_DAY;
    }
}
