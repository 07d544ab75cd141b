package dev.locust.function;

import dev.locust.batch.LongVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** True for a subquery's count of rows if it can stand for one value, and otherwise an error. */
public record OnlyRow() implements ScalarFunction {
    @Override
    public String name() {
        return "at_most_one";
    }

    @Override
    public Type type() {
        return Type.BOOLEAN;
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return arguments.getFirst().max() > 1;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                if (((LongVector) arguments[0]).values()[positions[i]] > 1) {
                    throw new LocustException(
                                    ErrorCode.CARDINALITY_VIOLATION,
                                    "a subquery that is used as a value gave more than one row")
                            .withHint("Use an aggregate such as max, ORDER BY with LIMIT 1, or IN in place of =.");
                }
                ((LongVector) out).values()[positions[i]] = 1;
            }
        };
    }
}
