package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.batch.WideVector;
import dev.locust.error.LocustException;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Dates;
import dev.locust.type.Int128;
import dev.locust.type.Interval;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A timestamp plus or minus an interval: first its months, stopping at the end of a shorter month, and then the rest.
 *
 * @param sign 1 to add, -1 to subtract
 * @param fixed the interval, if it is a constant. Its range would not do, as that does not tell months from days.
 */
record Shift(Type type, int sign, @Nullable Interval fixed) implements ScalarFunction {
    private static final int MAX_MONTHS = 12 * Dates.LAST_YEAR;
    private static final Range DAYS = Type.DATE.range();

    @Override
    public String name() {
        return sign > 0 ? "add" : "subtract";
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return canFail() && range(arguments).equals(Ranges.all(type()));
    }

    @Override
    public Range range(List<Range> arguments) {
        if (fixed == null) {
            return Ranges.all(type);
        }
        Range times = Ranges.clamp(arguments.getFirst(), type);
        Int128 min = new Int128();
        Int128 max = new Int128();
        if (!apply(times.min(), fixed.high(), fixed.low(), min)
                || !apply(times.max(), fixed.high(), fixed.low(), max)) {
            return Ranges.all(type);
        }
        // The last days of a month can land on one day, each with its own time of day.
        long slack = fixed.months() == 0 ? 0 : Ticks.perDay(type);
        min.subtract(0, slack);
        max.add(0, slack);
        return min.fitsLong() && max.fitsLong() ? Ranges.within(type, min.low(), max.low()) : Ranges.all(type);
    }

    @Override
    public Evaluator newEvaluator() {
        Int128 result = new Int128();
        Range limits = type.range();
        return (arguments, rows, out) -> {
            long[] times = ((LongVector) arguments[0]).values();
            WideVector intervals = (WideVector) arguments[1];
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (!apply(times[row], intervals.highs()[row], intervals.lows()[row], result)
                        || !limits.contains(result.low())) {
                    throw outOfRange(
                            times[row],
                            Interval.fromWords(intervals.highs()[row], intervals.lows()[row]));
                }
                results[row] = result.low();
            }
        };
    }

    /** Returns false if the result is beyond a long, or the months alone leave the calendar. */
    private boolean apply(long ticks, long high, long low, Int128 result) {
        int months = Interval.monthsOf(low);
        if (months < -MAX_MONTHS || months > MAX_MONTHS) {
            return false;
        }
        result.set(high);
        if (months != 0) {
            // The span counts 30 days to a month; correct it to the days that these months really have.
            long day = Ticks.day(type.kind(), ticks);
            long landing = Dates.plusMonths(day, sign * months);
            if (!DAYS.contains(landing)) {
                return false;
            }
            long days = sign * (landing - day);
            long correction = (days - (long) months * Interval.DAYS_PER_MONTH) * Dates.MICROS_PER_DAY;
            result.add(correction >> 63, correction);
        }
        long factor = type.kind() == Type.Kind.TIMESTAMP ? sign : sign * Dates.NANOS_PER_MICRO;
        result.multiply(factor >> 63, factor);
        result.add(ticks >> 63, ticks);
        return result.fitsLong();
    }

    private LocustException outOfRange(long ticks, Interval interval) {
        String sum =
                ValueText.format(type, ticks) + (sign > 0 ? " + " : " - ") + ValueText.format(Type.INTERVAL, interval);
        return ValueText.outOfRange(sum, type);
    }
}
