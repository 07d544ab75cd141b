package dev.locust.operator.window;

import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;

/**
 * A value for each of some sorted rows.
 *
 * @param mask all ones; or zero for a constant, which is stored once
 */
record RowValues(Vector vector, int mask) {
    boolean isNull(int row) {
        return vector.isNull(row & mask);
    }

    long longAt(int row) {
        return ((LongVector) vector).values()[row & mask];
    }
}
