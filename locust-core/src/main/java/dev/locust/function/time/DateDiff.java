package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.CalendarUnit;
import dev.locust.type.Dates;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** How many starts of a unit lie after one timestamp, up to another. Weeks are whole spans of seven days, as in DuckDB. */
record DateDiff(CalendarUnit unit) implements ScalarFunction {
    @Override
    public String name() {
        return "date_diff";
    }

    @Override
    public Type type() {
        return Type.BIGINT;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range from = Ranges.clamp(arguments.get(1), Type.TIMESTAMP);
        Range to = Ranges.clamp(arguments.get(2), Type.TIMESTAMP);
        return Ranges.between(apply(from.max(), to.min()), apply(from.min(), to.max()));
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] from = ((LongVector) arguments[1]).values();
            long[] to = ((LongVector) arguments[2]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                results[row] = apply(from[row], to[row]);
            }
        };
    }

    private long apply(long from, long to) {
        return (ordinal(to) - ordinal(from)) / (unit == CalendarUnit.WEEK ? 7 : 1);
    }

    private long ordinal(long micros) {
        if (unit.months() == 0) {
            return Math.floorDiv(micros, Math.min(unit.micros(), Dates.MICROS_PER_DAY));
        }
        long day = Ticks.day(Type.Kind.TIMESTAMP, micros);
        return (12L * Dates.year(day) + Dates.month(day) - 1) / unit.months();
    }
}
