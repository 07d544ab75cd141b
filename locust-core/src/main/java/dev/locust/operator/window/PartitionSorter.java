package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.operator.join.BuildColumn;
import dev.locust.operator.sort.RowOrder;
import dev.locust.operator.sort.Sorter;
import dev.locust.plan.SortKey;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Puts the rows of each partition in order. One pass finds those that are so already, and they are left alone. */
public final class PartitionSorter {
    private static final int TASK_ROWS = 1 << 18;

    private final int[] starts;
    private final RowOrder order;
    private final Batch rows;
    private final StatementContext context;

    /** The keys' columns are plain. */
    public PartitionSorter(List<BuildColumn> columns, int[] starts, List<SortKey> keys, StatementContext context) {
        this.starts = starts;
        this.order = new RowOrder(keys);
        this.rows = new Batch(columns.stream().map(BuildColumn::values).toList(), starts[starts.length - 1]);
        this.context = context;
    }

    public boolean isSorted() {
        AtomicBoolean sorted = new AtomicBoolean(true);
        forEachTask(order.keys().isEmpty() ? 0 : rows.rowCount(), (from, to) -> {
            for (int partition = SortedRows.partitionOf(starts, from);
                    starts[partition] < to && sorted.get();
                    partition++) {
                if (!isSorted(Math.max(from - 1, starts[partition]), Math.min(to, starts[partition + 1]))) {
                    sorted.set(false);
                }
            }
        });
        return sorted.get();
    }

    private boolean isSorted(int from, int to) {
        SortKey first = order.keys().getFirst();
        if (order.keys().size() == 1
                && rows.vector(first.column()) instanceof LongVector longs
                && !longs.mayHaveNulls()) {
            return Search.ascends(longs.values(), first.descending() ? -1 : 0, from, to);
        }
        int row = from + 1;
        while (row < to && order.compare(rows, row - 1, rows, row) <= 0) {
            row++;
        }
        return row >= to;
    }

    /** Copies of the columns in order. The originals are freed. */
    public List<BuildColumn> sort(List<BuildColumn> columns, MemoryAccount memory) {
        try (MemoryAccount scratch = memory.child()) {
            scratch.charge((long) Integer.BYTES * rows.rowCount());
            int[] rowNumbers = findOrder(memory);
            BuildColumn[] sorted = new BuildColumn[columns.size()];
            context.workers().forEach(sorted.length, context.cancellation(), index -> {
                BuildColumn column = columns.get(index);
                Vector copy = column.values().newLike(0);
                copy.chargeTo(memory);
                copy.ensureCapacity(rows.rowCount() + 1);
                copy.gather(column.values(), rowNumbers, rows.rowCount(), 0);
                column.values().chargeTo(MemoryAccount.NONE);
                sorted[index] = new BuildColumn(column.type(), copy, column.dictionary(), column.range());
            });
            return List.of(sorted);
        }
    }

    private int[] findOrder(MemoryAccount memory) {
        try (MemoryAccount scratch = memory.child()) {
            scratch.charge((Sorter.BYTES_PER_ROW - Integer.BYTES) * rows.rowCount());
            Sorter sorter = new Sorter(rows, order);
            forEachTask(rows.rowCount(), (from, to) -> {
                for (int partition = SortedRows.partitionOf(starts, from); starts[partition] < to; partition++) {
                    if (starts[partition] >= from && !isSorted(starts[partition], starts[partition + 1])) {
                        sorter.sort(starts[partition], starts[partition + 1]);
                    }
                }
            });
            return sorter.rowNumbers();
        }
    }

    private interface Stretch {
        void run(int from, int to);
    }

    private void forEachTask(int rowCount, Stretch action) {
        if (rowCount > TASK_ROWS) {
            context.workers()
                    .forEach(
                            Math.ceilDiv(rowCount, TASK_ROWS),
                            context.cancellation(),
                            task -> action.run(task * TASK_ROWS, Math.min(rowCount, (task + 1) * TASK_ROWS)));
        } else if (rowCount > 0) {
            action.run(0, rowCount);
        }
    }
}
