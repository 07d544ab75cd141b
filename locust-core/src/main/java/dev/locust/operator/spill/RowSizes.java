package dev.locust.operator.spill;

import dev.locust.batch.Batch;
import dev.locust.batch.TextVector;
import dev.locust.batch.WideVector;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The bytes that each row of a batch takes, without any slack. */
public final class RowSizes {
    private final TextVector[] texts;
    private final long fixedBytes;

    public RowSizes(Batch rows) {
        texts = rows.vectors().stream().filter(TextVector.class::isInstance).toArray(TextVector[]::new);
        fixedBytes = rows.vectors().stream()
                .mapToLong(vector -> vector instanceof WideVector ? 2 * Long.BYTES : Long.BYTES)
                .sum();
    }

    public long of(int row) {
        long bytes = fixedBytes;
        for (TextVector text : texts) {
            bytes += text.isNull(row) ? 0 : text.lengths()[row];
        }
        return bytes;
    }

    /** Of a batch whose text is its own. */
    public static long usedBytes(Batch rows) {
        RowSizes sizes = new RowSizes(rows);
        return sizes.fixedBytes * rows.rowCount()
                + Arrays.stream(sizes.texts).mapToLong(TextVector::usedBytes).sum();
    }

    public static long longestIn(Batch rows) {
        return IntStream.range(0, rows.rowCount())
                .mapToLong(new RowSizes(rows)::of)
                .max()
                .orElse(0);
    }
}
