package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;
import java.util.Locale;

/** Whether a DOUBLE is NaN, infinite or neither. */
record ClassifyDouble(Kind kind) implements ScalarFunction {
    enum Kind {
        ISNAN,
        ISINF,
        ISFINITE
    }

    @Override
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Type type() {
        return Type.BOOLEAN;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            double[] values = ((DoubleVector) arguments[0]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                double value = values[positions[i]];
                Kind actual = Double.isFinite(value) ? Kind.ISFINITE : Double.isNaN(value) ? Kind.ISNAN : Kind.ISINF;
                results[positions[i]] = actual == kind ? 1 : 0;
            }
        };
    }
}
