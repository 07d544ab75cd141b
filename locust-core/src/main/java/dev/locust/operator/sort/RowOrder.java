package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.plan.SortKey;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayList;
import java.util.List;

/** Compares rows by some keys. */
public record RowOrder(List<SortKey> keys) {
    public int compare(Batch left, int leftRow, Batch right, int rightRow) {
        for (int i = 0; i < keys.size(); i++) {
            SortKey key = keys.get(i);
            int order = compare(key, left.vector(key.column()), leftRow, right.vector(key.column()), rightRow);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    static int compare(SortKey key, Vector left, int leftRow, Vector right, int rightRow) {
        boolean leftIsNull = left.isNull(leftRow);
        boolean rightIsNull = right.isNull(rightRow);
        if (leftIsNull || rightIsNull) {
            return leftIsNull == rightIsNull ? 0 : leftIsNull == key.nullsFirst() ? -1 : 1;
        }
        return key.descending() ? right.compare(rightRow, left, leftRow) : left.compare(leftRow, right, rightRow);
    }

    /** The first so many rows of the batch in this order, as a copy that is charged to the account. */
    Batch sort(Batch rows, int limit, MemoryAccount memory) {
        long scratchBytes = Sorter.BYTES_PER_ROW * rows.rowCount();
        memory.charge(scratchBytes);
        int[] order = new Sorter(rows, this).order();
        int count = Math.min(limit, rows.rowCount());
        List<Vector> sorted = new ArrayList<>();
        for (Vector column : rows.vectors()) {
            Vector copy = column.newLike(0);
            copy.chargeTo(memory);
            copy.ensureCapacity(count);
            if (count == rows.rowCount() && column instanceof TextVector text) {
                ((TextVector) copy).reserve(text.usedBytes());
            }
            copy.gather(column, order, count, 0);
            sorted.add(copy);
        }
        memory.charge(-scratchBytes);
        return new Batch(sorted, count);
    }
}
