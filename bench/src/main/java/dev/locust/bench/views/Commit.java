package dev.locust.bench.views;

import dev.locust.bench.data.HeldTable;

/** Some rows of one table: those from {@code from} up to {@code to}. */
record Commit(HeldTable table, int from, int to) {
    int rowCount() {
        return to - from;
    }

    /** How full its table is before it. */
    double fill() {
        return (double) from / table.rowCount();
    }
}
