package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** -1, 0 or 1, as a BIGINT. As in PostgreSQL, that of NaN is 0. */
record Sign() implements ScalarFunction {
    @Override
    public String name() {
        return "sign";
    }

    @Override
    public Type type() {
        return Type.BIGINT;
    }

    @Override
    public Range range(List<Range> arguments) {
        return Ranges.between(-1, 1);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                results[row] = arguments[0] instanceof DoubleVector doubles
                        ? (long) Math.signum(doubles.values()[row])
                        : Long.signum(arguments[0].orderKey(row));
            }
        };
    }
}
