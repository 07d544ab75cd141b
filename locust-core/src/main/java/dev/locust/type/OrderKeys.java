package dev.locust.type;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/**
 * Maps every value to a long that sorts as the value does, so that one kind of range serves all types. A smaller key
 * always means a smaller value. Equal keys mean equal values for the LONG and DOUBLE forms; text is cut to eight bytes,
 * and a wide decimal saturates.
 */
public final class OrderKeys {
    private OrderKeys() {}

    /** The key of a value in its stored form. */
    public static long of(Object value) {
        return switch (value) {
            case Long number -> number;
            case Double number -> ofDouble(number);
            case BigInteger number -> ofWide(number.shiftRight(Long.SIZE).longValue(), number.longValue());
            case Interval interval -> interval.high();
            case String text -> {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                yield ofText(bytes, 0, bytes.length);
            }
            default -> throw new IllegalArgumentException("not a stored form: " + value.getClass());
        };
    }

    /** Both zeros share a key, as do all NaNs, which sort last. */
    public static long ofDouble(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        return bits ^ ((bits >> 63) >>> 1);
    }

    public static double toDouble(long key) {
        return Double.longBitsToDouble(key ^ ((key >> 63) >>> 1));
    }

    /** For a 128-bit decimal. An interval's key is its high word. */
    public static long ofWide(long high, long low) {
        return high == low >> 63 ? low : high < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    public static long ofText(byte[] bytes, int start, int length) {
        long prefix = 0;
        for (int i = 0; i < Math.min(length, Long.BYTES); i++) {
            prefix |= (bytes[start + i] & 0xFFL) << (56 - 8 * i);
        }
        return prefix ^ Long.MIN_VALUE;
    }
}
