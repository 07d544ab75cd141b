package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.type.Utf8;

/** A text's code points, last first. */
record Reverse() implements TextValued {
    @Override
    public String name() {
        return "reverse";
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector results = (TextVector) out;
            byte[] bytes = texts.bytes();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int end = texts.end(row);
                int written = results.reserve(texts.lengths()[row]);
                for (int at = end - 1; at >= texts.starts()[row]; at--) {
                    if (!Utf8.isContinuation(bytes[at])) {
                        written = Utf8.copyLetter(bytes, at, end, results.bytes(), written);
                    }
                }
                results.commit(row, texts.lengths()[row]);
            }
        };
    }
}
