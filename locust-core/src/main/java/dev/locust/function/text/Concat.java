package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;

/** The {@code ||} operator, for any number of texts. */
record Concat() implements TextValued {
    @Override
    public String name() {
        return "concat";
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector results = (TextVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                long length = 0;
                for (Vector argument : arguments) {
                    length += ((TextVector) argument).lengths()[row];
                }
                int at = results.reserve(length);
                for (Vector argument : arguments) {
                    TextVector part = (TextVector) argument;
                    System.arraycopy(part.bytes(), part.starts()[row], results.bytes(), at, part.lengths()[row]);
                    at += part.lengths()[row];
                }
                results.commit(row, (int) length);
            }
        };
    }
}
