package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.batch.WideVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Dates;
import dev.locust.type.Interval;
import dev.locust.type.Type;

/** One timestamp minus another, field by field. As in PostgreSQL, a borrowed month is as long as the earlier time's. */
record Age() implements ScalarFunction {
    @Override
    public String name() {
        return "age";
    }

    @Override
    public Type type() {
        return Type.INTERVAL;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] left = ((LongVector) arguments[0]).values();
            long[] right = ((LongVector) arguments[1]).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                store(
                        Math.max(left[row], right[row]),
                        Math.min(left[row], right[row]),
                        left[row] < right[row] ? -1 : 1,
                        (WideVector) out,
                        row);
            }
        };
    }

    private static void store(long later, long earlier, int sign, WideVector out, int row) {
        long laterDay = Ticks.day(Type.Kind.TIMESTAMP, later);
        long earlierDay = Ticks.day(Type.Kind.TIMESTAMP, earlier);
        long micros = later - earlier - (laterDay - earlierDay) * Dates.MICROS_PER_DAY;
        int days = Dates.dayOfMonth(laterDay) - Dates.dayOfMonth(earlierDay);
        int months =
                12 * (Dates.year(laterDay) - Dates.year(earlierDay)) + Dates.month(laterDay) - Dates.month(earlierDay);
        if (micros < 0) {
            micros += Dates.MICROS_PER_DAY;
            days--;
        }
        if (days < 0) {
            days += Dates.daysInMonth(Dates.year(earlierDay), Dates.month(earlierDay));
            months--;
        }
        out.setWords(
                row,
                Interval.high(sign * months, sign * days, sign * micros),
                Interval.low(sign * months, sign * days));
    }
}
