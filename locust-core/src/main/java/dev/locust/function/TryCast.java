package dev.locust.function;

import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** A cast that gives NULL where it would fail. */
public record TryCast(Conversion cast) implements ScalarFunction {
    @Override
    public String name() {
        return "try_" + cast.name();
    }

    @Override
    public Type type() {
        return cast.type();
    }

    @Override
    public Range range(List<Range> arguments) {
        return cast.range(arguments).withNullable(cast.canFail(arguments));
    }

    @Override
    public Evaluator newEvaluator() {
        return cast.newEvaluator(true);
    }
}
