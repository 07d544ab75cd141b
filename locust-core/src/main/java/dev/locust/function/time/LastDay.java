package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Dates;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** The last day of a time's month. */
record LastDay(Type from) implements ScalarFunction {
    @Override
    public String name() {
        return "last_day";
    }

    @Override
    public Type type() {
        return Type.DATE;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range times = Ranges.clamp(arguments.getFirst(), from);
        return Ranges.between(apply(times.min()), apply(times.max()));
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] times = ((LongVector) arguments[0]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                results[positions[i]] = apply(times[positions[i]]);
            }
        };
    }

    private long apply(long ticks) {
        long day = Ticks.day(from.kind(), ticks);
        return day - Dates.dayOfMonth(day) + Dates.daysInMonth(Dates.year(day), Dates.month(day));
    }
}
