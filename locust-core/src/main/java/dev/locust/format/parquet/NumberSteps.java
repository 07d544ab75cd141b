package dev.locust.format.parquet;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.format.Bytes;
import dev.locust.type.Int128;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/** Raw values as numbers. */
final class NumberSteps {
    private NumberSteps() {}

    static long[] longs(Vector vector) {
        return ((LongVector) vector).values();
    }

    static void copy(Vector in, int count, Vector out, int at) {
        System.arraycopy(longs(in), 0, longs(out), at, count);
    }

    static void unsignedInts(Vector in, int count, Vector out, int at) {
        long[] from = longs(in);
        long[] to = longs(out);
        for (int i = 0; i < count; i++) {
            to[at + i] = from[i] & 0xFFFF_FFFFL;
        }
    }

    static void unsignedLongs(Vector in, int count, Vector out, int at) {
        Arrays.fill(((WideVector) out).highs(), at, at + count, 0);
        System.arraycopy(longs(in), 0, ((WideVector) out).lows(), at, count);
    }

    static void doubles(Vector in, int count, Vector out, int at) {
        long[] from = longs(in);
        double[] to = ((DoubleVector) out).values();
        for (int i = 0; i < count; i++) {
            to[at + i] = Double.longBitsToDouble(from[i]);
        }
    }

    static void floats(Vector in, int count, Vector out, int at) {
        long[] from = longs(in);
        double[] to = ((DoubleVector) out).values();
        for (int i = 0; i < count; i++) {
            to[at + i] = Float.intBitsToFloat((int) from[i]);
        }
    }

    static void halfFloats(Vector in, int count, Vector out, int at) {
        TextVector raw = (TextVector) in;
        double[] to = ((DoubleVector) out).values();
        for (int i = 0; i < count; i++) {
            to[at + i] = Float.float16ToFloat((short) Bytes.word(raw.bytes(), raw.starts()[i]));
        }
    }

    /** Integers as the unscaled values of a decimal. */
    static Step within(Type decimal) {
        Range range = decimal.range();
        return (in, count, out, at) -> {
            long[] from = longs(in);
            for (int i = 0; i < count; i++) {
                if (!range.contains(from[i])) {
                    throw tooLong(i, BigInteger.valueOf(from[i]), decimal);
                }
                store(from[i] >> 63, from[i], out, at + i);
            }
        };
    }

    /** Two's complement of any length, as the unscaled values of a decimal. */
    static Step bigEndian(Type decimal) {
        return (in, count, out, at) -> {
            TextVector raw = (TextVector) in;
            byte[] bytes = raw.bytes();
            Int128 number = new Int128();
            for (int i = 0; i < count; i++) {
                int start = raw.starts()[i];
                int length = raw.lengths()[i];
                long high = length > 0 && bytes[start] < 0 ? -1 : 0;
                long low = high;
                boolean fits = true;
                for (int place = start; place < start + length; place++) {
                    fits &= high >> 55 == high >> 63;
                    high = high << 8 | low >>> 56;
                    low = low << 8 | Byte.toUnsignedLong(bytes[place]);
                }
                number.set(high, low);
                if (!fits || !number.fitsPrecision(decimal.precision())) {
                    throw tooLong(i, new BigInteger(bytes, start, Math.min(length, 64)), decimal);
                }
                store(high, low, out, at + i);
            }
        };
    }

    /** Writes a whole number that fits to a vector of either width. */
    static void store(long high, long low, Vector out, int row) {
        if (out instanceof WideVector wide) {
            wide.setWords(row, high, low);
        } else {
            longs(out)[row] = low;
        }
    }

    private static Step.BadValue tooLong(int index, BigInteger unscaled, Type decimal) {
        return new Step.BadValue(
                index, ValueText.outOfRange(new BigDecimal(unscaled, decimal.scale()).toPlainString(), decimal));
    }
}
