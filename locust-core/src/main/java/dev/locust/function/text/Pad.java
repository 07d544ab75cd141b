package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.type.Range;
import dev.locust.type.Utf8;
import java.util.List;

/** The functions lpad and rpad, which fill or cut a text to a number of code points. */
record Pad(boolean onLeft) implements TextValued {
    private static final byte[] SPACE = {' '};

    @Override
    public String name() {
        return onLeft ? "lpad" : "rpad";
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return arguments.get(1).max() > MAX_BYTES / Utf8.MAX_LETTER_BYTES;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] widths = ((LongVector) arguments[1]).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int width = Math.clamp(widths[row], 0, Integer.MAX_VALUE);
                if (arguments.length == 2) {
                    pad(texts, row, width, SPACE, 0, 1, (TextVector) out);
                } else {
                    TextVector fills = (TextVector) arguments[2];
                    pad(texts, row, width, fills.bytes(), fills.starts()[row], fills.end(row), (TextVector) out);
                }
            }
        };
    }

    private void pad(
            TextVector texts, int row, int width, byte[] fill, int fillStart, int fillEnd, TextVector results) {
        int start = texts.starts()[row];
        int kept = Utf8.skip(texts.bytes(), start, texts.end(row), width) - start;
        int missing = width - Utf8.countCodePoints(texts.bytes(), start, start + kept);
        int letters = Utf8.countCodePoints(fill, fillStart, fillEnd);
        long padding = letters == 0
                ? 0
                : (long) (missing / letters) * (fillEnd - fillStart)
                        + Utf8.skip(fill, fillStart, fillEnd, missing % letters)
                        - fillStart;
        int length = checkSize(kept + padding);
        int at = results.reserve(length);
        System.arraycopy(texts.bytes(), start, results.bytes(), onLeft ? at + length - kept : at, kept);
        Repeat.fill(fill, fillStart, fillEnd - fillStart, results.bytes(), onLeft ? at : at + kept, length - kept);
        results.commit(row, length);
    }
}
