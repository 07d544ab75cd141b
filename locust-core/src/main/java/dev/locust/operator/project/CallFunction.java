package dev.locust.operator.project;

import dev.locust.batch.LiveRows;
import dev.locust.batch.Vector;
import dev.locust.function.ScalarFunction;
import dev.locust.operator.Operator;

/** Runs a scalar function on the selected rows whose arguments are not NULL. */
public record CallFunction(ScalarFunction.Evaluator function, Vector[] arguments, LiveRows rows, Vector out)
        implements Operator {
    @Override
    public void run() {
        out.reset();
        function.evaluate(arguments, rows.without(arguments), out);
        for (Vector argument : arguments) {
            out.addNulls(argument);
        }
    }
}
