package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.batch.WideVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Dates;
import dev.locust.type.Interval;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** One timestamp minus another, as whole days and the rest. */
record Difference() implements ScalarFunction {
    @Override
    public String name() {
        return "difference";
    }

    @Override
    public Type type() {
        return Type.INTERVAL;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range left = Ranges.clamp(arguments.getFirst(), Type.TIMESTAMP);
        Range right = Ranges.clamp(arguments.getLast(), Type.TIMESTAMP);
        return Ranges.between(left.min() - right.max(), left.max() - right.min());
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] left = ((LongVector) arguments[0]).values();
            long[] right = ((LongVector) arguments[1]).values();
            WideVector results = (WideVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                long span = left[row] - right[row];
                results.setWords(row, span, Interval.low(0, (int) (span / Dates.MICROS_PER_DAY)));
            }
        };
    }
}
