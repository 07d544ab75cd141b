package dev.locust.type;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.stream.LongStream;

/**
 * A SQL type.
 *
 * <table>
 *   <caption>Stored forms</caption>
 *   <tr><td>BOOLEAN<td>{@code Long}, 0 or 1
 *   <tr><td>BIGINT<td>{@code Long}
 *   <tr><td>DOUBLE<td>{@code Double}
 *   <tr><td>DECIMAL<td>the unscaled number: a {@code Long} up to 18 digits, a {@code BigInteger} beyond
 *   <tr><td>TEXT<td>{@code String}; UTF-8 in vectors
 *   <tr><td>DATE, TIMESTAMP, TIMESTAMP(9)<td>{@code Long}: days, microseconds or nanoseconds since 1970, in UTC
 *   <tr><td>INTERVAL<td>{@link Interval}
 * </table>
 *
 * @param precision a DECIMAL's digits, otherwise 0
 * @param scale a DECIMAL's digits after the point, otherwise 0
 */
public record Type(Kind kind, int precision, int scale) {
    public static final int MAX_PRECISION = 38;
    public static final int MAX_LONG_PRECISION = 18;

    /** The type of a bare NULL, until its context gives it another. */
    public static final Type NULL = new Type(Kind.NULL, 0, 0);

    public static final Type BOOLEAN = new Type(Kind.BOOLEAN, 0, 0);
    public static final Type BIGINT = new Type(Kind.BIGINT, 0, 0);
    public static final Type DOUBLE = new Type(Kind.DOUBLE, 0, 0);
    public static final Type TEXT = new Type(Kind.TEXT, 0, 0);
    public static final Type DATE = new Type(Kind.DATE, 0, 0);
    public static final Type TIMESTAMP = new Type(Kind.TIMESTAMP, 0, 0);
    public static final Type TIMESTAMP_NANOS = new Type(Kind.TIMESTAMP_NANOS, 0, 0);
    public static final Type INTERVAL = new Type(Kind.INTERVAL, 0, 0);

    private static final long FIRST_DAY = -719_162;
    private static final long LAST_DAY = 2_932_896;
    private static final long[] POWERS_OF_TEN = LongStream.iterate(1, power -> power * 10)
            .limit(MAX_LONG_PRECISION + 1)
            .toArray();

    /** A type without its parameters. */
    public enum Kind {
        NULL,
        BOOLEAN,
        BIGINT,
        DOUBLE,
        DECIMAL,
        TEXT,
        DATE,
        TIMESTAMP,
        TIMESTAMP_NANOS,
        INTERVAL
    }

    /** How a vector holds a type's values. */
    public enum Form {
        LONG,
        DOUBLE,
        WIDE,
        TEXT
    }

    public static Type decimal(int precision, int scale) {
        if (precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE,
                    "DECIMAL(" + precision + "," + scale + ") needs a precision from 1 to " + MAX_PRECISION
                            + " and a scale from 0 to the precision");
        }
        return new Type(Kind.DECIMAL, precision, scale);
    }

    /** For exponents from 0 to 18. */
    public static long powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }

    public Form form() {
        return switch (kind) {
            case NULL, BOOLEAN, BIGINT, DATE, TIMESTAMP, TIMESTAMP_NANOS -> Form.LONG;
            case DOUBLE -> Form.DOUBLE;
            case DECIMAL -> precision <= MAX_LONG_PRECISION ? Form.LONG : Form.WIDE;
            case TEXT -> Form.TEXT;
            case INTERVAL -> Form.WIDE;
        };
    }

    /** Whether values are whole numbers in their stored form, so that integer arithmetic applies to them. */
    public boolean isIntegral() {
        return form() == Form.LONG || kind == Kind.DECIMAL;
    }

    public boolean isNumber() {
        return kind == Kind.BIGINT || kind == Kind.DECIMAL || kind == Kind.DOUBLE;
    }

    /** Whether equal order keys in this range mean equal values. */
    public boolean hasExactKeys(Range range) {
        return switch (form()) {
            case LONG, DOUBLE -> true;
            case WIDE -> isIntegral() && range.isBounded();
            case TEXT -> false;
        };
    }

    /** Every value of this type, and NULL. Arithmetic that leaves this range overflows. */
    public Range range() {
        return switch (kind) {
            case NULL -> Range.ONLY_NULL;
            case BOOLEAN -> new Range(0, 1, true);
            case DATE -> new Range(FIRST_DAY, LAST_DAY, true);
            case TIMESTAMP ->
                new Range(FIRST_DAY * Interval.MICROS_PER_DAY, (LAST_DAY + 1) * Interval.MICROS_PER_DAY - 1, true);
            case DECIMAL ->
                precision <= MAX_LONG_PRECISION
                        ? new Range(1 - powerOfTen(precision), powerOfTen(precision) - 1, true)
                        : Range.ANY;
            case BIGINT, DOUBLE, TEXT, TIMESTAMP_NANOS, INTERVAL -> Range.ANY;
        };
    }

    @Override
    public String toString() {
        return switch (kind) {
            case DECIMAL -> "DECIMAL(" + precision + "," + scale + ")";
            case TIMESTAMP_NANOS -> "TIMESTAMP(9)";
            default -> kind.name();
        };
    }
}
