package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;
import dev.locust.type.Utf8;

/** The functions lower and upper. */
record ChangeCase(boolean toUpper) implements ScalarFunction {
    @Override
    public String name() {
        return toUpper ? "upper" : "lower";
    }

    @Override
    public Type type() {
        return Type.TEXT;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector results = (TextVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int start = texts.starts()[row];
                int length = texts.lengths()[row];
                int at = results.reserve(Utf8.maxChangedLength(length));
                results.commit(
                        row, Utf8.changeCase(toUpper, texts.bytes(), start, start + length, results.bytes(), at) - at);
            }
        };
    }
}
