package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.Utf8;
import java.util.List;

/** The number of code points in a text. */
record Length() implements ScalarFunction {
    @Override
    public String name() {
        return "length";
    }

    @Override
    public Type type() {
        return Type.BIGINT;
    }

    @Override
    public Range range(List<Range> arguments) {
        return Ranges.between(0, Integer.MAX_VALUE);
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int start = texts.starts()[row];
                results[row] = Utf8.countCodePoints(texts.bytes(), start, start + texts.lengths()[row]);
            }
        };
    }
}
