package dev.locust.function;

import dev.locust.type.Type;

/** A number that rises with the order of a pipeline's input. It is no function of a row's values, so no plan holds it. */
public record RowPosition() implements ScalarFunction {
    @Override
    public String name() {
        return "position";
    }

    @Override
    public Type type() {
        return Type.BIGINT;
    }

    @Override
    public Evaluator newEvaluator() {
        throw new IllegalStateException("only the cursor knows a position");
    }
}
