package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.type.Utf8;

/** Replaces each code point of one list with that at the same place in another, or drops it if there is none. */
record Translate() implements TextValued {
    @Override
    public String name() {
        return "translate";
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                translate(
                        (TextVector) arguments[0],
                        (TextVector) arguments[1],
                        (TextVector) arguments[2],
                        positions[i],
                        (TextVector) out);
            }
        };
    }

    private static void translate(TextVector texts, TextVector from, TextVector to, int row, TextVector results) {
        byte[] text = texts.bytes();
        int end = texts.end(row);
        int first = results.reserve((long) Utf8.MAX_LETTER_BYTES * texts.lengths()[row]);
        int written = first;
        for (int at = texts.starts()[row]; at < end; at = Utf8.next(text, at, end)) {
            int place = Utf8.findLetter(from.bytes(), from.starts()[row], from.end(row), text, at, end);
            if (place < 0) {
                written = Utf8.copyLetter(text, at, end, results.bytes(), written);
            } else {
                int index = Utf8.countCodePoints(from.bytes(), from.starts()[row], place);
                int other = Utf8.skip(to.bytes(), to.starts()[row], to.end(row), index);
                written = other == to.end(row)
                        ? written
                        : Utf8.copyLetter(to.bytes(), other, to.end(row), results.bytes(), written);
            }
        }
        results.commit(row, written - first);
    }
}
