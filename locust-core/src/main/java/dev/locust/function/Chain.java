package dev.locust.function;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** One function applied to the result of another, as a single function. Neither gives NULL of its own. */
public record Chain(ScalarFunction first, ScalarFunction second) implements ScalarFunction {
    @Override
    public String name() {
        return first.name();
    }

    @Override
    public Type type() {
        return second.type();
    }

    @Override
    public Range range(List<Range> arguments) {
        return second.range(List.of(first.range(arguments)));
    }

    @Override
    public boolean canFail() {
        return first.canFail() || second.canFail();
    }

    @Override
    public Evaluator newEvaluator() {
        Evaluator before = first.newEvaluator();
        Evaluator after = second.newEvaluator();
        Vector[] between = {Vector.of(first.type(), Batch.SIZE)};
        return (arguments, rows, out) -> {
            between[0].reset();
            before.evaluate(arguments, rows, between[0]);
            after.evaluate(between, rows, out);
        };
    }
}
