package dev.locust.function.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;

/** Gives the order keys of a batch's numbers, times or intervals as one array. */
final class KeyReader {
    private long[] doubleKeys = new long[0];

    /** Valid until the next call. */
    long[] keysOf(Vector vector, Selection rows) {
        if (vector instanceof DoubleVector doubles) {
            if (doubleKeys.length < rows.rowCount()) {
                doubleKeys = new long[Math.max(rows.rowCount(), Batch.SIZE)];
            }
            doubles.orderKeys(rows.rowCount(), doubleKeys);
            return doubleKeys;
        }
        return vector instanceof WideVector intervals ? intervals.highs() : ((LongVector) vector).values();
    }
}
