package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.type.Utf8;

/** Drops spaces, or the code points of a second argument, from the ends of a text. */
record Trim(boolean atStart, boolean atEnd) implements TextValued {
    private static final byte[] SPACE = {' '};

    @Override
    public String name() {
        return !atEnd ? "ltrim" : !atStart ? "rtrim" : "trim";
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector results = (TextVector) out;
            results.borrow(texts.bytes());
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (arguments.length == 1) {
                    trim(texts, row, SPACE, 0, 1, results);
                } else {
                    TextVector sets = (TextVector) arguments[1];
                    trim(texts, row, sets.bytes(), sets.starts()[row], sets.end(row), results);
                }
            }
        };
    }

    private void trim(TextVector texts, int row, byte[] set, int setStart, int setEnd, TextVector results) {
        byte[] bytes = texts.bytes();
        int start = texts.starts()[row];
        int end = texts.end(row);
        while (atStart && start < end && Utf8.findLetter(set, setStart, setEnd, bytes, start, end) >= 0) {
            start = Utf8.next(bytes, start, end);
        }
        while (atEnd
                && start < end
                && Utf8.findLetter(set, setStart, setEnd, bytes, Utf8.skipBack(bytes, start, end, 1), end) >= 0) {
            end = Utf8.skipBack(bytes, start, end, 1);
        }
        results.point(row, start, end - start);
    }
}
