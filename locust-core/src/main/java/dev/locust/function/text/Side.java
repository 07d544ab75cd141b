package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.type.Utf8;

/** The functions left and right. A negative count keeps all but so many. */
record Side(boolean isLeft) implements TextValued {
    @Override
    public String name() {
        return isLeft ? "left" : "right";
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] counts = ((LongVector) arguments[1]).values();
            TextVector results = (TextVector) out;
            byte[] bytes = texts.bytes();
            results.borrow(bytes);
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int start = texts.starts()[row];
                int end = texts.end(row);
                long count = Math.abs(Math.max(counts[row], -Long.MAX_VALUE));
                int cut = isLeft == (counts[row] >= 0)
                        ? Utf8.skip(bytes, start, end, count)
                        : Utf8.skipBack(bytes, start, end, count);
                results.point(row, isLeft ? start : cut, isLeft ? cut - start : end - cut);
            }
        };
    }
}
