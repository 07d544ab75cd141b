package dev.locust.function.text;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;

/** A text, so many times over. */
record Repeat() implements TextValued {
    @Override
    public String name() {
        return "repeat";
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] counts = ((LongVector) arguments[1]).values();
            TextVector results = (TextVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                int length = checkSize((long) texts.lengths()[row] * Math.clamp(counts[row], 0, Integer.MAX_VALUE));
                int at = results.reserve(length);
                fill(texts.bytes(), texts.starts()[row], texts.lengths()[row], results.bytes(), at, length);
                results.commit(row, length);
            }
        };
    }

    /** Writes so many bytes of a stretch that goes round and round, doubling what is there at each turn. */
    static void fill(byte[] source, int start, int length, byte[] out, int at, int total) {
        System.arraycopy(source, start, out, at, Math.min(length, total));
        for (int filled = length; filled < total; filled *= 2) {
            System.arraycopy(out, at, out, at + filled, Math.min(filled, total - filled));
        }
    }
}
