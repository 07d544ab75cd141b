package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** The TIMESTAMP(9) so many nanoseconds after 1970. Every BIGINT is one, in the same stored form. */
record FromNanos() implements ScalarFunction {
    @Override
    public String name() {
        return "make_timestamp_ns";
    }

    @Override
    public Type type() {
        return Type.TIMESTAMP_NANOS;
    }

    @Override
    public Range range(List<Range> arguments) {
        return Ranges.between(arguments.getFirst().min(), arguments.getFirst().max());
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] counts = ((LongVector) arguments[0]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                results[positions[i]] = counts[positions[i]];
            }
        };
    }
}
