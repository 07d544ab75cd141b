package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.batch.WideVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.ScalarFunction;
import dev.locust.type.CalendarUnit;
import dev.locust.type.Dates;
import dev.locust.type.Interval;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.Locale;

/** A field of an interval. As in PostgreSQL, its epoch counts 365.25 days to a year and 30 to each further month. */
record ExtractFromInterval(TimeField field) implements ScalarFunction {
    private static final long MICROS_PER_MINUTE = CalendarUnit.MINUTE.micros();
    private static final long MICROS_PER_HOUR = CalendarUnit.HOUR.micros();

    /** What a year has beyond twelve months of 30 days. */
    private static final long EXTRA_MICROS_PER_YEAR = 21 * Dates.MICROS_PER_DAY / 4;

    private static final Type EPOCH_TYPE = Type.decimal(Type.MAX_LONG_PRECISION, 6);
    private static final Range EPOCHS = EPOCH_TYPE.range();

    static ExtractFromInterval of(TimeField field) {
        return switch (field) {
            case ISOYEAR, WEEK, DOY, DOW, ISODOW, JULIAN ->
                throw new LocustException(
                        ErrorCode.FEATURE_NOT_SUPPORTED,
                        "an INTERVAL has no field " + field.name().toLowerCase(Locale.ROOT));
            default -> new ExtractFromInterval(field);
        };
    }

    @Override
    public String name() {
        return "extract";
    }

    @Override
    public Type type() {
        return switch (field) {
            case SECOND -> Type.decimal(8, 6);
            case MILLISECOND -> Type.decimal(8, 3);
            case EPOCH -> EPOCH_TYPE;
            default -> Type.BIGINT;
        };
    }

    @Override
    public boolean canFail() {
        return field == TimeField.EPOCH;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            WideVector intervals = (WideVector) arguments[arguments.length - 1];
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                results[row] = apply(intervals.highs()[row], intervals.lows()[row]);
            }
        };
    }

    private long apply(long high, long low) {
        int months = Interval.monthsOf(low);
        long micros = Interval.microsOf(high, low);
        return switch (field) {
            case MILLENNIUM -> months / 12_000;
            case CENTURY -> months / 1_200;
            case DECADE -> months / 120;
            case YEAR -> months / 12;
            case QUARTER -> months % 12 / 3 + 1;
            case MONTH -> months % 12;
            case DAY -> Interval.daysOf(low);
            case HOUR -> micros / MICROS_PER_HOUR;
            case MINUTE -> micros / MICROS_PER_MINUTE % 60;
            case SECOND, MILLISECOND, MICROSECOND -> micros % MICROS_PER_MINUTE;
            case EPOCH -> epoch(high, low);
            case ISOYEAR, WEEK, DOY, DOW, ISODOW, JULIAN -> throw new IllegalStateException(field + " of an interval");
        };
    }

    private static long epoch(long high, long low) {
        long years = Interval.monthsOf(low) / 12;
        long epoch = high + years * EXTRA_MICROS_PER_YEAR;
        if (!EPOCHS.contains(high)
                || Math.abs(years) > EPOCHS.max() / EXTRA_MICROS_PER_YEAR
                || !EPOCHS.contains(epoch)) {
            String interval = ValueText.format(Type.INTERVAL, Interval.fromWords(high, low));
            throw ValueText.outOfRange("the epoch of " + interval, EPOCH_TYPE);
        }
        return epoch;
    }
}
