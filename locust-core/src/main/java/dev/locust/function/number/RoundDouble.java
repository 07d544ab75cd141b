package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Rounding;
import dev.locust.type.Type;
import java.util.List;

/** Rounds a double to a whole number. A half goes to the even one, as in PostgreSQL, and a zero has no sign. */
record RoundDouble(String name, Rounding rounding) implements ScalarFunction {
    @Override
    public Type type() {
        return Type.DOUBLE;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range values = arguments.getFirst();
        return Ranges.betweenDoubles(apply(Ranges.toDouble(values.min())), apply(Ranges.toDouble(values.max())));
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            double[] values = ((DoubleVector) arguments[0]).values();
            double[] results = ((DoubleVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                results[positions[i]] = apply(values[positions[i]]);
            }
        };
    }

    private double apply(double value) {
        double whole = switch (rounding) {
            case FLOOR -> Math.floor(value);
            case CEILING -> Math.ceil(value);
            case TOWARD_ZERO -> value < 0 ? Math.ceil(value) : Math.floor(value);
            case NEAREST -> Math.rint(value);
        };
        return whole + 0.0;
    }
}
