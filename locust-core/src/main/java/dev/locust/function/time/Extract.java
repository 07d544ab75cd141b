package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.function.Chain;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.function.number.Rescale;
import dev.locust.type.Dates;
import dev.locust.type.Range;
import dev.locust.type.Rounding;
import dev.locust.type.Type;
import java.util.List;

/** A field of the date or timestamp that is the last argument. A fraction keeps every digit of the timestamp. */
record Extract(String name, TimeField field, Type from) implements ScalarFunction {
    private static final long NANOS_PER_MINUTE = 60 * Dates.NANOS_PER_SECOND;
    private static final long NANOS_PER_HOUR = 60 * NANOS_PER_MINUTE;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int JULIAN_SCALE = 11;
    private static final long NANOS_PER_JULIAN_DIGIT = Dates.NANOS_PER_DAY / Type.powerOfTen(JULIAN_SCALE);

    static ScalarFunction of(TimeField field, Type from) {
        Extract extract = new Extract("extract", field, from);
        if (field == TimeField.EPOCH && from.equals(Type.TIMESTAMP_NANOS)) {
            // Nanoseconds since 1970 fill a long, and a decimal of 19 digits is a wide one.
            return new Chain(extract, new Rescale("widen", Type.BIGINT, Type.decimal(19, 9), 0, Rounding.FLOOR, 0));
        }
        return extract;
    }

    @Override
    public Type type() {
        if (from.equals(Type.DATE)) {
            return Type.BIGINT;
        }
        int digits = from.equals(Type.TIMESTAMP) ? 6 : 9;
        return switch (field) {
            case SECOND -> Type.decimal(digits + 2, digits);
            case MILLISECOND -> Type.decimal(digits + 2, digits - 3);
            case EPOCH -> from.equals(Type.TIMESTAMP) ? Type.decimal(Type.MAX_LONG_PRECISION, digits) : Type.BIGINT;
            case JULIAN -> Type.decimal(Type.MAX_LONG_PRECISION, JULIAN_SCALE);
            default -> Type.BIGINT;
        };
    }

    /** Each field rises within its cycle, so two times of one cycle bound all those between them. */
    @Override
    public Range range(List<Range> arguments) {
        Range times = Ranges.clamp(arguments.getLast(), from);
        if (cycle(times.min()) == cycle(times.max())) {
            return Ranges.between(apply(times.min()), apply(times.max()));
        }
        return switch (field) {
            case QUARTER -> Ranges.between(1, 4);
            case MONTH -> Ranges.between(1, 12);
            case WEEK -> Ranges.between(1, 53);
            case DAY -> Ranges.between(1, 31);
            case DOY -> Ranges.between(1, 366);
            case DOW -> Ranges.between(0, 6);
            case ISODOW -> Ranges.between(1, 7);
            default -> Ranges.between(0, apply(Ticks.perDay(from) - 1));
        };
    }

    private long cycle(long ticks) {
        long day = Ticks.day(from.kind(), ticks);
        long nano = Ticks.nanoOfDay(from.kind(), ticks);
        return switch (field) {
            case MILLENNIUM, CENTURY, DECADE, YEAR, ISOYEAR, EPOCH, JULIAN -> 0;
            case QUARTER, MONTH, DOY -> Dates.year(day);
            case WEEK -> Dates.isoYear(day);
            case DAY, DOW, ISODOW -> day - ofDay(day);
            case HOUR -> day;
            case MINUTE -> day * 24 + nano / NANOS_PER_HOUR;
            case SECOND, MILLISECOND, MICROSECOND -> day * 24 * 60 + nano / NANOS_PER_MINUTE;
        };
    }

    @Override
    public Evaluator newEvaluator() {
        return field.needsOnlyDate() ? this::evaluateDays : this::evaluateTimes;
    }

    private void evaluateDays(Vector[] arguments, Selection rows, Vector out) {
        long[] times = ((LongVector) arguments[arguments.length - 1]).values();
        long[] results = ((LongVector) out).values();
        Type.Kind kind = from.kind();
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            results[positions[i]] = ofDay(Ticks.day(kind, times[positions[i]]));
        }
    }

    private void evaluateTimes(Vector[] arguments, Selection rows, Vector out) {
        long[] times = ((LongVector) arguments[arguments.length - 1]).values();
        long[] results = ((LongVector) out).values();
        Type.Kind kind = from.kind();
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            results[positions[i]] = ofTime(kind, times[positions[i]]);
        }
    }

    private long apply(long ticks) {
        return field.needsOnlyDate() ? ofDay(Ticks.day(from.kind(), ticks)) : ofTime(from.kind(), ticks);
    }

    private long ofDay(long day) {
        return switch (field) {
            case MILLENNIUM -> (Dates.year(day) + 999) / 1000;
            case CENTURY -> (Dates.year(day) + 99) / 100;
            case DECADE -> Dates.year(day) / 10;
            case YEAR -> Dates.year(day);
            case ISOYEAR -> Dates.isoYear(day);
            case QUARTER -> (Dates.month(day) + 2) / 3;
            case MONTH -> Dates.month(day);
            case WEEK -> Dates.isoWeek(day);
            case DAY -> Dates.dayOfMonth(day);
            case DOY -> Dates.dayOfYear(day);
            case DOW -> Dates.isoDayOfWeek(day) % 7;
            case ISODOW -> Dates.isoDayOfWeek(day);
            default -> throw new IllegalStateException(field + " needs the time of day");
        };
    }

    private long ofTime(Type.Kind kind, long ticks) {
        long nano = Ticks.nanoOfDay(kind, ticks);
        return switch (field) {
            case HOUR -> nano / NANOS_PER_HOUR;
            case MINUTE -> nano / NANOS_PER_MINUTE % 60;
            case SECOND, MILLISECOND ->
                kind == Type.Kind.TIMESTAMP_NANOS
                        ? nano % NANOS_PER_MINUTE
                        : nano % NANOS_PER_MINUTE / Dates.NANOS_PER_MICRO;
            case MICROSECOND -> nano % NANOS_PER_MINUTE / Dates.NANOS_PER_MICRO;
            case EPOCH -> kind == Type.Kind.DATE ? ticks * Dates.SECONDS_PER_DAY : ticks;
            case JULIAN ->
                kind == Type.Kind.DATE
                        ? ticks + JULIAN_DAY_OF_1970
                        : (Ticks.day(kind, ticks) + JULIAN_DAY_OF_1970) * Type.powerOfTen(JULIAN_SCALE)
                                + nano / NANOS_PER_JULIAN_DIGIT;
            default -> throw new IllegalStateException(field + " is a field of the date");
        };
    }
}
