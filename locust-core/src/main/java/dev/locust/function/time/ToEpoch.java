package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** The whole units from 1970 to a timestamp, rounded down. The unit is in the timestamp's stored form. */
record ToEpoch(String name, long unitTicks) implements ScalarFunction {
    @Override
    public Type type() {
        return Type.BIGINT;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range times = arguments.getFirst();
        return Ranges.between(Math.floorDiv(times.min(), unitTicks), Math.floorDiv(times.max(), unitTicks));
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] times = ((LongVector) arguments[0]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                results[positions[i]] = Math.floorDiv(times[positions[i]], unitTicks);
            }
        };
    }
}
