package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.batch.WideVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** An interval's length in microseconds, with 30 days to a month. Intervals are equal when their spans are. */
record Span() implements ScalarFunction {
    @Override
    public String name() {
        return "span";
    }

    @Override
    public Type type() {
        return Type.BIGINT;
    }

    @Override
    public Range range(List<Range> arguments) {
        return arguments.getFirst().withNullable(false);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> System.arraycopy(
                ((WideVector) arguments[0]).highs(), 0, ((LongVector) out).values(), 0, rows.rowCount());
    }
}
