package dev.locust.format.csv;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.format.FileColumn;
import dev.locust.type.Dates;
import dev.locust.type.Int128;
import dev.locust.type.Type;
import dev.locust.type.ValueParser;
import dev.locust.type.ValueText;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;

/**
 * Reads one field that is not empty, and never rounds it to fit. The <em>plain</em> spellings are those from which a
 * type may be inferred: {@code 007} and {@code +44} are likelier to be codes than numbers. A declared type takes every
 * spelling that a cast takes.
 */
final class FieldParser {
    /** Below this, every integer is a double. */
    static final long EXACT_DOUBLE_LIMIT = 1L << 53;

    /** From here on, a double has no room for all of a number's whole digits and a fraction. */
    private static final double LARGE_NUMBER = 1e15;

    private static final long ZERO_DIGITS = 0x3030303030303030L;

    private final ValueParser parser = new ValueParser();
    private long longValue;
    private boolean wouldRound;

    long longValue() {
        return longValue;
    }

    double doubleValue() {
        return parser.doubleValue();
    }

    Int128 wideValue() {
        return parser.wideValue();
    }

    boolean readPlain(Type.Kind kind, byte[] bytes, int start, int length) {
        return switch (kind) {
            case BIGINT -> readPlainInteger(bytes, start, length);
            case DOUBLE -> readPlainDouble(bytes, start, length);
            case BOOLEAN -> keep(parser.parseBoolean(bytes, start, length));
            case DATE -> keep(parser.parseDate(bytes, start, length));
            case TIMESTAMP -> keep(parser.parseTimestamp(bytes, start, length) && parser.isExact());
            case TIMESTAMP_NANOS -> keep(parser.parseTimestampNanos(bytes, start, length));
            case NULL, DECIMAL, TEXT, INTERVAL -> false;
        };
    }

    /** Up to eight digits are checked and combined as one word, with no branch on their number. */
    boolean readPlainInteger(byte[] bytes, int start, int length) {
        int signLength = bytes[start] == '-' ? 1 : 0;
        int digitCount = length - signLength;
        if (digitCount == 0 || digitCount > Long.BYTES) {
            return startsPlainly(bytes, start, length) && keep(parser.parseLong(bytes, start, length));
        }
        long word = Bytes.word(bytes, start + signLength);
        long digits = (word ^ ZERO_DIGITS) << (Long.SIZE - Byte.SIZE * digitCount);
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
        long magnitude = (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
        longValue = signLength == 0 ? magnitude : -magnitude;
        boolean allDigits = (((digits + 0x7676767676767676L) | digits) & 0x8080808080808080L) == 0;
        return allDigits && ((byte) word != '0' || digitCount == 1);
    }

    boolean readPlainDouble(byte[] bytes, int start, int length) {
        if (!startsPlainly(bytes, start, length) || !parser.parseDouble(bytes, start, length)) {
            return false;
        }
        double magnitude = Math.abs(parser.doubleValue());
        if (magnitude < LARGE_NUMBER) {
            return true;
        }
        return isInteger(bytes, start, length) ? magnitude < EXACT_DOUBLE_LIMIT : keepsDigits(bytes, start, length);
    }

    /** Reads a decimal number as a BIGINT times ten to the power of the digits. */
    boolean readScaled(int digits, byte[] bytes, int start, int length) {
        return keep(parser.parseDecimal(bytes, start, length, Type.MAX_PRECISION, digits)
                && parser.isExact()
                && parser.wideValue().fitsLong());
    }

    boolean readDeclared(FileColumn column, byte[] bytes, int start, int length) {
        Type type = column.type();
        if (column.isScaled()) {
            wouldRound = parser.parseDecimal(bytes, start, length, Type.MAX_PRECISION, column.scaleDigits());
            return readScaled(column.scaleDigits(), bytes, start, length);
        }
        wouldRound = false;
        if (!keep(parser.parse(type, bytes, start, length))) {
            return false;
        }
        wouldRound = switch (type.kind()) {
            case DECIMAL, TIMESTAMP -> !parser.isExact();
            case DOUBLE -> Math.abs(parser.doubleValue()) >= LARGE_NUMBER && !keepsDigits(bytes, start, length);
            case DATE -> !isMidnight(bytes, start, length);
            case NULL, BOOLEAN, BIGINT, TEXT, TIMESTAMP_NANOS, INTERVAL -> false;
        };
        return !wouldRound;
    }

    /** Why {@link #readDeclared} has just failed. */
    LocustException failure(FileColumn column, byte[] bytes, int start, int length) {
        String text = ValueText.quote(new String(bytes, start, length, StandardCharsets.UTF_8));
        if (!column.isScaled()) {
            return wouldRound
                    ? new LocustException(
                            ErrorCode.DATATYPE_MISMATCH, text + " would have to be rounded to fit " + column.type())
                    : parser.failure(column.type(), bytes, start, length);
        }
        if (wouldRound && !parser.isExact()) {
            return new LocustException(
                    ErrorCode.DATATYPE_MISMATCH, text + " has more than " + column.scaleDigits() + " fraction digits");
        }
        return wouldRound || parser.isOutOfRange()
                ? ValueText.outOfRange(text, Type.BIGINT)
                : new LocustException(ErrorCode.INVALID_TEXT, text + " is not a number");
    }

    static boolean isPadding(byte value) {
        return value == ' ' || value == '\t';
    }

    private boolean keep(boolean parsed) {
        longValue = parser.longValue();
        return parsed;
    }

    private boolean isMidnight(byte[] bytes, int start, int length) {
        return parser.parse(Type.TIMESTAMP, bytes, start, length)
                && parser.isExact()
                && parser.longValue() % Dates.MICROS_PER_DAY == 0;
    }

    /** Whether the double just read is the very number written. With an exponent, a number claims no such precision. */
    private boolean keepsDigits(byte[] bytes, int start, int length) {
        double value = parser.doubleValue();
        int end = start + length;
        if (!Double.isFinite(value)
                || Bytes.indexOf(bytes, start, end, (byte) 'e') < end
                || Bytes.indexOf(bytes, start, end, (byte) 'E') < end) {
            return true;
        }
        // No double has more digits than this, and BigDecimal takes quadratic time over longer text.
        if (length > 2 * Double.MAX_EXPONENT) {
            return false;
        }
        BigDecimal written = new BigDecimal(new String(bytes, start, length, StandardCharsets.UTF_8).strip());
        return written.compareTo(BigDecimal.valueOf(value)) == 0 || written.compareTo(new BigDecimal(value)) == 0;
    }

    private static boolean startsPlainly(byte[] bytes, int start, int length) {
        int first = bytes[start] == '-' ? start + 1 : start;
        boolean hasLeadingZero = first + 1 < start + length && bytes[first] == '0' && isDigit(bytes[first + 1]);
        return bytes[start] != '+' && !hasLeadingZero;
    }

    private static boolean isInteger(byte[] bytes, int start, int length) {
        int at = bytes[start] == '-' ? start + 1 : start;
        while (at < start + length && isDigit(bytes[at])) {
            at++;
        }
        return at == start + length;
    }

    private static boolean isDigit(byte value) {
        return value >= '0' && value <= '9';
    }
}
