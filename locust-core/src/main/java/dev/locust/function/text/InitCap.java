package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.type.Utf8;

/** The first letter of each word in upper case, and the rest in lower. A word is a run of letters and digits. */
record InitCap() implements TextValued {
    @Override
    public String name() {
        return "initcap";
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector results = (TextVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int at = results.reserve(Utf8.maxChangedLength(texts.lengths()[row]));
                results.commit(
                        row, write(texts.bytes(), texts.starts()[row], texts.end(row), results.bytes(), at) - at);
            }
        };
    }

    private static int write(byte[] text, int start, int end, byte[] out, int outStart) {
        int written = outStart;
        boolean inWord = false;
        for (int at = start; at < end; ) {
            int next = Utf8.next(text, at, end);
            written = Utf8.changeCase(!inWord, text, at, next, out, written);
            inWord = Character.isLetterOrDigit(Utf8.decode(text, at, next));
            at = next;
        }
        return written;
    }
}
