package dev.locust.operator.join;

import dev.locust.batch.Vector;

/** Chooses which of some rows are worth keeping. For one thread. */
public interface RowPicker {
    /** Lists those rows in ascending order, and returns how many they are. */
    int pick(Vector[] columns, int rowCount, int[] out);
}
