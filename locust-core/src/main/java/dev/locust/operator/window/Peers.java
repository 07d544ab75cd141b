package dev.locust.operator.window;

import dev.locust.batch.Vector;
import dev.locust.plan.Ordering;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;
import java.util.List;

/**
 * The groups of sorted rows that tie in the order, numbered across all partitions.
 *
 * @param starts where each group starts, and then the number of rows
 */
record Peers(int[] groupOf, int[] starts) {
    static Peers of(SortedRows rows, List<Ordering> order, Cancellation cancellation, MemoryAccount memory) {
        int[] groupOf = memory.grow(new int[0], rows.rowCount() + 1);
        for (Ordering ordering : order) {
            cancellation.check();
            markChanges(rows.column(ordering.value()).values(), rows.rowCount(), groupOf);
        }
        for (int start : rows.starts()) {
            groupOf[start] = 1;
        }
        int[] starts = memory.grow(new int[0], Arrays.stream(groupOf).sum());
        int group = -1;
        for (int row = 0; row < groupOf.length; row++) {
            if (groupOf[row] != 0) {
                starts[++group] = row;
            }
            groupOf[row] = group;
        }
        return new Peers(groupOf, starts);
    }

    private static void markChanges(Vector values, int rowCount, int[] changes) {
        for (int row = 1; row < rowCount; row++) {
            boolean isNull = values.isNull(row);
            changes[row] |=
                    isNull != values.isNull(row - 1) || (!isNull && values.compare(row, values, row - 1) != 0) ? 1 : 0;
        }
    }
}
