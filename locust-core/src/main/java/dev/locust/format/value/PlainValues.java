package dev.locust.format.value;

import dev.locust.format.Bytes;
import dev.locust.type.Dates;
import dev.locust.type.Type;
import java.util.stream.IntStream;

/**
 * Reads the commonest spellings eight bytes at a time, with no branch on the number of digits. Each method gives {@link
 * #NONE} for whatever it is not sure of, which may still be a value. Arrays are padded as for {@link FieldSpans}.
 */
final class PlainValues {
    static final long NONE = Long.MIN_VALUE;

    /** So many digits are always exact as a double. */
    private static final int MAX_DIGITS = 15;

    private static final int SCALE_BITS = 4;
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final long ZEROS = '0' * ONES;

    // "0000-00-" and "00:00:00", and the bytes of each that are not digits.
    private static final long YEAR_MONTH = 0x2D30302D30303030L;
    private static final long YEAR_MONTH_MARKS = 0xFF0000FF00000000L;
    private static final long TIME = 0x30303A30303A3030L;
    private static final long TIME_MARKS = 0x0000FF0000FF0000L;

    private static final int DATE_LENGTH = 10;
    private static final int TIMESTAMP_LENGTH = 19;
    private static final int MICRO_DIGITS = 6;

    // Every type of time holds these years.
    private static final int FIRST_YEAR = 1900;
    private static final int YEARS = 300;

    /** The first day of each month of those years, and the day after them. */
    private static final int[] MONTH_STARTS = IntStream.rangeClosed(0, 12 * YEARS)
            .map(month -> (int) Dates.day(FIRST_YEAR + month / 12, month % 12 + 1, 1))
            .toArray();

    private PlainValues() {}

    /** Up to 15 digits with no leading zero, after an optional minus. */
    static long integer(byte[] bytes, int start, int end) {
        int first = bytes[start] == '-' ? start + 1 : start;
        int length = end - first;
        if (length <= 0 || length > MAX_DIGITS || (bytes[first] == '0' ? length : 0) > 1) {
            return NONE;
        }
        long magnitude = unsigned(bytes, first, length);
        return magnitude < 0 ? NONE : first == start ? magnitude : -magnitude;
    }

    /** As {@link #integer}, with an optional fraction. Gives the magnitude's {@link #digits} and {@link #scale}. */
    static long decimal(byte[] bytes, int start, int end, byte point) {
        int first = bytes[start] == '-' ? start + 1 : start;
        int length = end - first;
        long word = Bytes.word(bytes, first) ^ ZEROS;
        // A zero and then a digit.
        if (length <= 0 || ((word & 0xF0FF) | (length == 1 ? 1 : 0)) == 0) {
            return NONE;
        }
        if (length > Long.BYTES) {
            return longDecimal(bytes, first, length, point);
        }
        long aligned = word << (Long.SIZE - Byte.SIZE * length);
        long differences = aligned ^ Bytes.repeat((byte) (point ^ '0'));
        long points = (differences - ONES) & ~differences & HIGH_BITS;
        long throughPoint = (points ^ (points - 1)) & ((points | -points) >> 63);
        long digits = (aligned & ~throughPoint) | ((aligned << Byte.SIZE) & throughPoint);
        if (nonDigits(digits) != 0 || throughPoint == -1) {
            return NONE;
        }
        return (combine(digits) << SCALE_BITS) | ((Long.numberOfLeadingZeros(throughPoint) >>> 3) & 7);
    }

    private static long longDecimal(byte[] bytes, int first, int length, byte point) {
        int wholeLength = Bytes.indexOf(bytes, first, first + Math.min(length, MAX_DIGITS + 1), point) - first;
        int scale = length - wholeLength - 1;
        if (wholeLength == 0 || scale == 0 || wholeLength + Math.max(scale, 0) > MAX_DIGITS) {
            return NONE;
        }
        long whole = unsigned(bytes, first, wholeLength);
        long fraction = scale < 0 ? 0 : unsigned(bytes, first + wholeLength + 1, scale);
        scale = Math.max(scale, 0);
        return (whole | fraction) < 0 ? NONE : ((whole * Type.powerOfTen(scale) + fraction) << SCALE_BITS) | scale;
    }

    /** Whether this is a fraction with a point, and with as many digits after it as programs print for a double. */
    static boolean isLongFraction(byte[] bytes, int start, int end) {
        int point = Bytes.indexOf(bytes, start, end, (byte) '.');
        int length = end - point - 1;
        return length >= Long.BYTES
                && length <= 3 * Long.BYTES
                && integer(bytes, start, point) != NONE
                && (nonDigits(Bytes.word(bytes, point + 1) ^ ZEROS)
                                | nonDigits(Bytes.word(bytes, point + 1 + (length - Long.BYTES) / 2) ^ ZEROS)
                                | nonDigits(Bytes.word(bytes, end - Long.BYTES) ^ ZEROS))
                        == 0;
    }

    static long digits(long decimal) {
        return decimal >>> SCALE_BITS;
    }

    static int scale(long decimal) {
        return (int) decimal & ((1 << SCALE_BITS) - 1);
    }

    /** {@code 2013-08-01}. */
    static long date(byte[] bytes, int start, int end) {
        return end - start == DATE_LENGTH ? day(bytes, start) : NONE;
    }

    /** {@code 2013-08-01 08:14:37}, with a space or T, up to six fraction digits and an optional Z. */
    static long micros(byte[] bytes, int start, int end) {
        if (end - start < TIMESTAMP_LENGTH) {
            return NONE;
        }
        long day = day(bytes, start);
        byte between = bytes[start + DATE_LENGTH];
        long time = Bytes.word(bytes, start + DATE_LENGTH + 1) ^ TIME;
        long pairs = time * 10 + (time >>> 8);
        long hour = pairs & 0xFF;
        long minute = (pairs >>> 24) & 0xFF;
        long second = (pairs >>> 48) & 0xFF;
        long fraction = end - start == TIMESTAMP_LENGTH ? 0 : fraction(bytes, start + TIMESTAMP_LENGTH, end);
        if (day == NONE
                || (between != ' ' && between != 'T')
                || (nonDigits(time) | (time & TIME_MARKS)) != 0
                || ((23 - hour) | (59 - minute) | (59 - second) | fraction) < 0) {
            return NONE;
        }
        return (day * Dates.SECONDS_PER_DAY + hour * 3600 + minute * 60 + second) * Dates.MICROS_PER_SECOND + fraction;
    }

    /** Negative if malformed. */
    private static long fraction(byte[] bytes, int start, int end) {
        int length = (bytes[end - 1] == 'Z' ? end - 1 : end) - start - 1;
        if (length < 0) {
            return 0;
        }
        return bytes[start] != '.' || length == 0 || length > MICRO_DIGITS
                ? -1
                : unsigned(bytes, start + 1, length) * Type.powerOfTen(MICRO_DIGITS - length);
    }

    private static long day(byte[] bytes, int start) {
        long word = Bytes.word(bytes, start) ^ YEAR_MONTH;
        long last = (Bytes.word(bytes, start + 2) ^ ZEROS) >>> 48;
        long pairs = word * 10 + (word >>> 8);
        int year = (int) ((pairs & 0xFF) * 100 + ((pairs >>> 16) & 0xFF)) - FIRST_YEAR;
        int month = (int) ((pairs >>> 40) & 0xFF) - 1;
        int days = (int) ((last & 0xFF) * 10 + (last >>> 8)) - 1;
        if ((nonDigits(word) | nonDigits(last) | (word & YEAR_MONTH_MARKS)) != 0
                || (year | (YEARS - 1 - year) | month | (11 - month) | days) < 0) {
            return NONE;
        }
        int day = MONTH_STARTS[12 * year + month] + days;
        return day < MONTH_STARTS[12 * year + month + 1] ? day : NONE;
    }

    /** From 1 to 16 digits, or -1. */
    private static long unsigned(byte[] bytes, int start, int length) {
        // Shifts count modulo 64, so this keeps the digits that are left over from a last whole word.
        long head = (Bytes.word(bytes, start) ^ ZEROS) << (-Byte.SIZE * length);
        if (length <= Long.BYTES) {
            return nonDigits(head) == 0 ? combine(head) : -1;
        }
        long tail = Bytes.word(bytes, start + length - Long.BYTES) ^ ZEROS;
        return (nonDigits(head) | nonDigits(tail)) == 0 ? combine(head) * 100_000_000 + combine(tail) : -1;
    }

    /** Not zero if any byte is above 9. */
    private static long nonDigits(long digits) {
        return ((digits + 0x76 * ONES) | digits) & HIGH_BITS;
    }

    /** The number whose digits are the bytes, the lowest first. */
    private static long combine(long digits) {
        long pairs = ((digits * (1 + (10 << 8))) >>> 8) & 0x00FF00FF00FF00FFL;
        long fours = ((pairs * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
        return (fours * (1 + (10_000L << 32))) >>> 32;
    }
}
