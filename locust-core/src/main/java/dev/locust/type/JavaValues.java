package dev.locust.type;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;

/** Converts between stored forms and the Java objects that the public API takes and gives. */
public final class JavaValues {
    private JavaValues() {}

    /**
     * A Boolean, Long, Double, BigDecimal, String, LocalDate or LocalDateTime. An interval is its text, since no class
     * of the JDK holds both months and a time.
     */
    public static Object toJava(Type type, Object stored) {
        return switch (type.kind()) {
            case BOOLEAN -> (Long) stored != 0;
            case NULL, BIGINT, DOUBLE, TEXT -> stored;
            case DECIMAL ->
                stored instanceof BigInteger wide
                        ? new BigDecimal(wide, type.scale())
                        : BigDecimal.valueOf((Long) stored, type.scale());
            case DATE -> LocalDate.ofEpochDay((Long) stored);
            case TIMESTAMP -> toDateTime((Long) stored, Dates.MICROS_PER_SECOND);
            case TIMESTAMP_NANOS -> toDateTime((Long) stored, Dates.NANOS_PER_SECOND);
            case INTERVAL -> ValueText.format(type, stored);
        };
    }

    /** The type that holds this object without loss. */
    public static Type typeOf(Object value) {
        return switch (value) {
            case Boolean _ -> Type.BOOLEAN;
            case Long _, Integer _, Short _, Byte _ -> Type.BIGINT;
            case Double _, Float _ -> Type.DOUBLE;
            case BigInteger number -> decimalType(new BigDecimal(number));
            case BigDecimal number -> decimalType(number);
            case CharSequence _, Character _ -> Type.TEXT;
            case LocalDate _ -> Type.DATE;
            case LocalDateTime _, Instant _, OffsetDateTime _, ZonedDateTime _ ->
                toInstant(value).get(ChronoField.NANO_OF_SECOND) % Dates.NANOS_PER_MICRO == 0
                        ? Type.TIMESTAMP
                        : Type.TIMESTAMP_NANOS;
            case Duration _, Period _ -> Type.INTERVAL;
            default ->
                throw new LocustException(
                                ErrorCode.DATATYPE_MISMATCH,
                                "no SQL type holds a " + value.getClass().getName())
                        .withHint("Use a Boolean, a number, a String, or a class of java.time.");
        };
    }

    /** The stored form of an object that is of the type's kind, or that widens to it. Extra fraction digits round. */
    public static Object fromJava(Type type, Object value) {
        return switch (value) {
            case Boolean flag when type.equals(Type.BOOLEAN) -> flag ? 1L : 0L;
            case Number number when type.equals(Type.DOUBLE) -> number.doubleValue();
            case Long _, Integer _, Short _, Byte _ when type.equals(Type.BIGINT) -> ((Number) value).longValue();
            case BigInteger _ when type.equals(Type.BIGINT) -> ValueText.parse(type, value.toString());
            case Number _ when type.kind() == Type.Kind.DECIMAL -> ValueText.parse(type, value.toString());
            case CharSequence _, Character _ when type.equals(Type.TEXT) -> value.toString();
            case LocalDate date when type.equals(Type.DATE) -> inRange(date.toEpochDay(), type, value);
            case LocalDate _, LocalDateTime _, Instant _, OffsetDateTime _, ZonedDateTime _
            when type.equals(Type.TIMESTAMP) || type.equals(Type.TIMESTAMP_NANOS) -> toTicks(type, value);
            case Duration _, Period _ when type.equals(Type.INTERVAL) -> ValueText.parse(type, value.toString());
            default ->
                throw new LocustException(
                        ErrorCode.DATATYPE_MISMATCH, "a " + value.getClass().getSimpleName() + " is not a " + type);
        };
    }

    private static Type decimalType(BigDecimal number) {
        long scale = Math.max(number.scale(), 0);
        long precision = Math.max((long) number.precision() - number.scale(), 0) + scale;
        if (precision > Type.MAX_PRECISION) {
            throw new LocustException(
                    ErrorCode.NUMERIC_OUT_OF_RANGE,
                    ValueText.quote(number.toString()) + " has more than the " + Type.MAX_PRECISION
                            + " digits of a DECIMAL");
        }
        return Type.decimal((int) precision, (int) scale);
    }

    private static LocalDateTime toDateTime(long ticks, long perSecond) {
        long nanos = Math.floorMod(ticks, perSecond) * (Dates.NANOS_PER_SECOND / perSecond);
        return LocalDateTime.ofEpochSecond(Math.floorDiv(ticks, perSecond), (int) nanos, ZoneOffset.UTC);
    }

    private static Instant toInstant(Object value) {
        return switch (value) {
            case LocalDate date -> date.atStartOfDay().toInstant(ZoneOffset.UTC);
            case LocalDateTime time -> time.toInstant(ZoneOffset.UTC);
            case OffsetDateTime time -> time.toInstant();
            case ZonedDateTime time -> time.toInstant();
            default -> (Instant) value;
        };
    }

    private static long toTicks(Type type, Object value) {
        Instant instant = toInstant(value);
        long perSecond = type.equals(Type.TIMESTAMP) ? Dates.MICROS_PER_SECOND : Dates.NANOS_PER_SECOND;
        Int128 ticks = new Int128();
        ticks.set(instant.getEpochSecond());
        ticks.multiply(0, perSecond);
        ticks.add(0, Rounding.NEAREST.divide(instant.getNano(), Dates.NANOS_PER_SECOND / perSecond));
        if (!ticks.fitsLong()) {
            throw ValueText.outOfRange(value.toString(), type);
        }
        return inRange(ticks.low(), type, value);
    }

    private static long inRange(long stored, Type type, Object value) {
        if (!type.range().contains(stored)) {
            throw ValueText.outOfRange(value.toString(), type);
        }
        return stored;
    }
}
