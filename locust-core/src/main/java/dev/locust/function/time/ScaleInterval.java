package dev.locust.function.time;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.WideVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Dates;
import dev.locust.type.Int128;
import dev.locust.type.Interval;
import dev.locust.type.Type;

/**
 * An interval times or divided by a number. As in PostgreSQL, each part is scaled by itself, and what is left of a month
 * or a day runs down into the smaller parts.
 */
record ScaleInterval(boolean divides) implements ScalarFunction {
    @Override
    public String name() {
        return divides ? "divide" : "multiply";
    }

    @Override
    public Type type() {
        return Type.INTERVAL;
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Evaluator newEvaluator() {
        Int128 micros = new Int128();
        return (arguments, rows, out) -> {
            WideVector intervals = (WideVector) arguments[0];
            double[] factors = ((DoubleVector) arguments[1]).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (divides && factors[row] == 0) {
                    throw new LocustException(ErrorCode.DIVISION_BY_ZERO, "division by zero");
                }
                apply(intervals.highs()[row], intervals.lows()[row], factors[row], micros, (WideVector) out, row);
            }
        };
    }

    private void apply(long high, long low, double factor, Int128 scratch, WideVector out, int row) {
        double months = scale(Interval.monthsOf(low), factor);
        double days = scale(Interval.daysOf(low), factor);
        double daysOfMonths = toMillionths(months % 1 * Interval.DAYS_PER_MONTH);
        double seconds = toMillionths((days % 1 + daysOfMonths % 1) * Dates.SECONDS_PER_DAY);
        double micros = Math.rint(scale((double) Interval.microsOf(high, low), factor)
                + seconds % Dates.SECONDS_PER_DAY * Dates.MICROS_PER_SECOND);
        if (!(Math.abs(micros) < 0x1p63 && Math.abs(days) < 0x1p31)) {
            throw Intervals.outOfRange();
        }
        scratch.set((long) micros);
        long wholeDays = (long) days + (long) daysOfMonths + (long) (seconds / Dates.SECONDS_PER_DAY);
        Intervals.store((long) months, wholeDays, scratch, out, row);
    }

    private double scale(double amount, double factor) {
        return divides ? amount / factor : amount * factor;
    }

    /** Keeps a third of 30 days from falling just short of 10. */
    private static double toMillionths(double value) {
        return Math.rint(value * 1e6) / 1e6;
    }
}
