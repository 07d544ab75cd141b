package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.plan.SortKey;

/**
 * The last row of some worker's full top-n: no row after it can be in the result. The workers share the best one.
 *
 * @param rows sorted, with the input position of each row as a last column
 */
record Cutoff(Batch rows, int row) {
    long position() {
        return rows.vectors().getLast().orderKey(row);
    }

    boolean isNull(SortKey key) {
        return rows.vector(key.column()).isNull(row);
    }

    long orderKey(SortKey key) {
        return rows.vector(key.column()).orderKey(row);
    }
}
