package dev.locust.postgres;

import dev.locust.api.SqlType;
import dev.locust.api.TypedText;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the parameters of a Bind message into the values that a session takes. */
final class ParameterValues {
    private static final Pattern WITH_OFFSET =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d(?:[ T]\\d[\\d:.]*+)?) ?[+-]\\d\\d(?::\\d\\d){0,2}");

    private ParameterValues() {}

    /** Text of no declared type, or of a text type, takes the type that its place in the statement needs. */
    static @Nullable Object ofText(@Nullable WireType type, @Nullable String text) {
        if (type == null || type.sqlType() == SqlType.TEXT) {
            return text;
        }
        boolean hasNoZone = type == WireType.DATE || type == WireType.TIMESTAMP;
        return new TypedText(type.sqlType(), hasNoZone && text != null ? withoutOffset(text) : text);
    }

    static boolean hasOffset(String text) {
        return WITH_OFFSET.matcher(text).matches();
    }

    /** For text that {@link #hasOffset}. */
    static boolean hasTimeOfDay(String text) {
        return withoutOffset(text).contains(":");
    }

    /** Drivers add their machine's offset even to a date, and count on the server to ignore it. */
    private static String withoutOffset(String text) {
        Matcher parts = WITH_OFFSET.matcher(text);
        return parts.matches() ? parts.group(1) : text;
    }

    static Object ofBinary(WireType type, ByteBuffer bytes) {
        if (type.sizeBytes() > 0 && bytes.remaining() != type.sizeBytes()) {
            throw malformed(type);
        }
        return switch (type) {
            case BOOL -> bytes.get() != 0;
            case INT8 -> bytes.getLong();
            case INT4 -> bytes.getInt();
            case INT2 -> bytes.getShort();
            case OID -> Integer.toUnsignedLong(bytes.getInt());
            case FLOAT8 -> bytes.getDouble();
            // As its text would be read, so that 0.1 is the same number in both formats.
            case FLOAT4 -> Double.valueOf(Float.toString(bytes.getFloat()));
            case NUMERIC -> Numerics.read(bytes);
            case TEXT, VARCHAR, BPCHAR, NAME, CHAR, JSON -> Message.decode(bytes);
            case UUID -> new java.util.UUID(bytes.getLong(), bytes.getLong()).toString();
            case DATE -> LocalDate.ofEpochDay((long) bytes.getInt() + WireType.EPOCH_DAY);
            case TIMESTAMP, TIMESTAMPTZ ->
                Instant.EPOCH.plus(WireType.EPOCH_DAY, ChronoUnit.DAYS).plus(bytes.getLong(), ChronoUnit.MICROS);
            case INTERVAL -> new TypedText(SqlType.INTERVAL, Intervals.read(bytes));
        };
    }

    static LocustException malformed(WireType type) {
        return new LocustException(
                ErrorCode.INVALID_BINARY,
                "the bytes are not a binary " + type.name().toLowerCase(Locale.ROOT));
    }
}
