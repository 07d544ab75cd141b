package dev.locust.operator.window.slide;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.operator.sort.RowOrder;
import dev.locust.operator.sort.Sorter;
import dev.locust.plan.SortKey;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.stream.IntStream;

/**
 * Numbers the distinct values of an aggregate's arguments in sorted order.
 *
 * @param ranks each row's; {@code count} for a row that a NULL leaves out
 */
record ValueRanks(int[] ranks, int count) {
    static ValueRanks of(SlidingInput input, Cancellation cancellation, MemoryAccount memory) {
        Batch rows = new Batch(input.arguments(), input.rowCount());
        RowOrder order = new RowOrder(IntStream.range(0, rows.vectors().size())
                .mapToObj(column -> new SortKey(column, false, false))
                .toList());
        Vector[] required = input.function().required(input.arguments().toArray(Vector[]::new));
        int[] ranks = memory.grow(new int[0], rows.rowCount());
        try (MemoryAccount scratch = memory.child()) {
            scratch.charge(Sorter.BYTES_PER_ROW * rows.rowCount());
            Sorter sorter = new Sorter(rows, order);
            sorter.sort(0, rows.rowCount());
            int count = 0;
            int previous = -1;
            for (int row : sorter.rowNumbers()) {
                cancellation.check();
                if (hasNull(required, row)) {
                    ranks[row] = Integer.MAX_VALUE;
                    continue;
                }
                count += previous < 0 || order.compare(rows, previous, rows, row) != 0 ? 1 : 0;
                ranks[row] = count - 1;
                previous = row;
            }
            for (int row = 0; row < ranks.length; row++) {
                ranks[row] = Math.min(ranks[row], count);
            }
            return new ValueRanks(ranks, count);
        }
    }

    private static boolean hasNull(Vector[] columns, int row) {
        for (Vector column : columns) {
            if (column.isNull(row)) {
                return true;
            }
        }
        return false;
    }
}
