package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** The minus sign, which differs from subtracting from zero in that it can give {@code -0}. */
record NegateDouble() implements ScalarFunction {
    @Override
    public String name() {
        return "negate";
    }

    @Override
    public Type type() {
        return Type.DOUBLE;
    }

    @Override
    public Range range(List<Range> arguments) {
        double min = Ranges.toDouble(arguments.getFirst().min());
        double max = Ranges.toDouble(arguments.getFirst().max());
        return Double.isNaN(max) ? Ranges.all(Type.DOUBLE) : Ranges.betweenDoubles(-max, -min);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            double[] values = ((DoubleVector) arguments[0]).values();
            double[] results = ((DoubleVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                results[positions[i]] = -values[positions[i]];
            }
        };
    }
}
