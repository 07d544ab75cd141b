package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;

/** The {@code ||} operator. */
record Concat() implements ScalarFunction {
    @Override
    public String name() {
        return "concat";
    }

    @Override
    public Type type() {
        return Type.TEXT;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector left = (TextVector) arguments[0];
            TextVector right = (TextVector) arguments[1];
            TextVector results = (TextVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int leftLength = left.lengths()[row];
                int rightLength = right.lengths()[row];
                int at = results.reserve((long) leftLength + rightLength);
                System.arraycopy(left.bytes(), left.starts()[row], results.bytes(), at, leftLength);
                System.arraycopy(right.bytes(), right.starts()[row], results.bytes(), at + leftLength, rightLength);
                results.commit(row, leftLength + rightLength);
            }
        };
    }
}
