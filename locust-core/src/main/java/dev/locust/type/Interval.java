package dev.locust.type;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;

/**
 * A length of time in the three units that the calendar keeps apart.
 *
 * <p>In a vector it is two words. The high one is the <em>span</em>, its length in microseconds with 30-day months,
 * by which intervals compare; the low one holds the months and days.
 */
public record Interval(int months, int days, long micros) {
    public static final long MICROS_PER_DAY = 86_400_000_000L;
    public static final int DAYS_PER_MONTH = 30;

    public static Interval fromWords(long high, long low) {
        return new Interval(monthsOf(low), daysOf(low), microsOf(high, low));
    }

    public long high() {
        return high(months, days, micros);
    }

    public long low() {
        return low(months, days);
    }

    /** The span; throws if it does not fit a long. */
    public static long high(int months, int days, long micros) {
        try {
            return Math.addExact(Math.multiplyExact((long) months * DAYS_PER_MONTH + days, MICROS_PER_DAY), micros);
        } catch (ArithmeticException e) {
            throw new LocustException(ErrorCode.DATETIME_OUT_OF_RANGE, "INTERVAL out of range", e);
        }
    }

    public static long low(int months, int days) {
        return (long) months << Integer.SIZE | Integer.toUnsignedLong(days);
    }

    public static int monthsOf(long low) {
        return (int) (low >> Integer.SIZE);
    }

    public static int daysOf(long low) {
        return (int) low;
    }

    public static long microsOf(long high, long low) {
        return high - ((long) monthsOf(low) * DAYS_PER_MONTH + daysOf(low)) * MICROS_PER_DAY;
    }
}
