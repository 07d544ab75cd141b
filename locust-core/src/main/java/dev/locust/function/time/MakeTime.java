package dev.locust.function.time;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.ScalarFunction;
import dev.locust.type.CalendarUnit;
import dev.locust.type.Dates;
import dev.locust.type.Type;
import dev.locust.type.ValueText;

/** A DATE from a year, a month and a day; or a TIMESTAMP from those, an hour, a minute and seconds. */
record MakeTime(Type type) implements ScalarFunction {
    @Override
    public String name() {
        return type.equals(Type.DATE) ? "make_date" : "make_timestamp";
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Evaluator newEvaluator() {
        boolean isDate = type.equals(Type.DATE);
        long max = type.range().max();
        return (arguments, rows, out) -> {
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int year = field(arguments[0], row, "year", 1, Dates.LAST_YEAR);
                int month = field(arguments[1], row, "month", 1, 12);
                long day = Dates.day(year, month, field(arguments[2], row, "day", 1, Dates.daysInMonth(year, month)));
                results[row] = isDate ? day : day * Dates.MICROS_PER_DAY + microOfDay(arguments, row);
                if (results[row] > max) {
                    throw ValueText.outOfRange("the year 10000", type);
                }
            }
        };
    }

    private long microOfDay(Vector[] arguments, int row) {
        long minutes = 60L * field(arguments[3], row, "hour", 0, 23) + field(arguments[4], row, "minute", 0, 59);
        double seconds = ((DoubleVector) arguments[5]).values()[row];
        if (!(seconds >= 0 && seconds <= 60)) {
            throw outside("second", ValueText.format(Type.DOUBLE, seconds), 0, 60);
        }
        return minutes * CalendarUnit.MINUTE.micros() + (long) Math.rint(seconds * Dates.MICROS_PER_SECOND);
    }

    private int field(Vector values, int row, String field, int min, int max) {
        long value = ((LongVector) values).values()[row];
        if (value < min || value > max) {
            throw outside(field, Long.toString(value), min, max);
        }
        return (int) value;
    }

    private LocustException outside(String field, String value, int min, int max) {
        return new LocustException(
                ErrorCode.DATETIME_OUT_OF_RANGE,
                "the " + field + " of " + name() + " must be from " + min + " to " + max + ", not " + value);
    }
}
