package dev.locust.type;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/** Single values to and from text. Loops over rows use {@link ValueWriter} and {@link ValueParser} directly. */
public final class ValueText {
    private static final int MAX_QUOTED_CODE_POINTS = 80;

    private ValueText() {}

    /** The canonical text of a value in its stored form. */
    public static String format(Type type, Object stored) {
        if (stored instanceof String text) {
            return text;
        }
        ValueWriter writer = new ValueWriter();
        byte[] out = new byte[ValueWriter.MAX_BYTES];
        int length = switch (stored) {
            case Long number -> writer.write(type, number, out, 0);
            case Double number -> writer.writeDouble(number, out, 0);
            case BigInteger number ->
                writer.write(type, number.shiftRight(Long.SIZE).longValue(), number.longValue(), out, 0);
            case Interval interval -> writer.write(type, interval.high(), interval.low(), out, 0);
            default -> throw new IllegalArgumentException("not a stored form: " + stored.getClass());
        };
        return new String(out, 0, length, StandardCharsets.ISO_8859_1);
    }

    /** The stored form of the text, read as a cast reads it. */
    public static Object parse(Type type, String text) {
        if (type.kind() == Type.Kind.TEXT) {
            return text;
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        ValueParser parser = new ValueParser();
        if (!parser.parse(type, bytes, 0, bytes.length)) {
            throw parser.failure(type, bytes, 0, bytes.length);
        }
        Int128 wide = parser.wideValue();
        if (type.kind() == Type.Kind.INTERVAL) {
            return Interval.fromWords(wide.high(), wide.low());
        }
        return switch (type.form()) {
            case LONG -> parser.longValue();
            case DOUBLE -> parser.doubleValue();
            case WIDE -> wide.toBigInteger();
            case TEXT -> text;
        };
    }

    /** The text in double quotes, cut short if it is long, for an error message. */
    public static String quote(String text) {
        boolean isLong = text.codePointCount(0, text.length()) > MAX_QUOTED_CODE_POINTS;
        return '"'
                + (isLong ? text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED_CODE_POINTS)) + "..." : text)
                + '"';
    }

    /** The error for a value, described as given, that the type cannot hold. */
    public static LocustException outOfRange(String value, Type type) {
        ErrorCode code = type.isNumber() ? ErrorCode.NUMERIC_OUT_OF_RANGE : ErrorCode.DATETIME_OUT_OF_RANGE;
        String hint = switch (type.kind()) {
            case DATE, TIMESTAMP -> "It must be in the calendar, in the years 1 to 9999.";
            case TIMESTAMP_NANOS -> "It must be in the calendar, from 1677-09-22 to 2262-04-11.";
            case DECIMAL -> "It may have " + (type.precision() - type.scale()) + " digits before the point.";
            default -> null;
        };
        return new LocustException(code, value + " is out of range for " + type).withHint(hint);
    }

    public static LocustException invalid(String text, Type type) {
        String example = switch (type.kind()) {
            case DATE -> "2013-08-01";
            case TIMESTAMP, TIMESTAMP_NANOS -> "2013-08-01 08:14:37";
            case INTERVAL -> "1 year 2 months 3 days 04:05:06";
            default -> null;
        };
        String message = quote(text) + " is not a valid " + type;
        return example == null
                ? new LocustException(ErrorCode.INVALID_TEXT, message)
                : new LocustException(ErrorCode.INVALID_DATETIME, message).withHint("Write it like '" + example + "'.");
    }
}
