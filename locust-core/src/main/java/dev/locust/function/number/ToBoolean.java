package dev.locust.function.number;

import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** The cast from BIGINT: anything but zero is true. */
public record ToBoolean() implements ScalarFunction {
    @Override
    public String name() {
        return ScalarFunction.castName(Type.BOOLEAN);
    }

    @Override
    public Type type() {
        return Type.BOOLEAN;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range values = arguments.getFirst();
        return Ranges.between(values.contains(0) ? 0 : 1, values.min() == 0 && values.max() == 0 ? 0 : 1);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] values = ((LongVector) arguments[0]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                results[positions[i]] = values[positions[i]] == 0 ? 0 : 1;
            }
        };
    }
}
