package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.plan.SortKey;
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

    /** The first so many rows of the batch in this order. */
    Batch sort(Batch rows, int limit) {
        int[] order = new Sorter(rows, this).order();
        int count = Math.min(limit, rows.rowCount());
        List<Vector> sorted = new ArrayList<>();
        for (Vector column : rows.vectors()) {
            Vector copy = column.newLike(count);
            copy.gather(column, order, count, 0);
            sorted.add(copy);
        }
        return new Batch(sorted, count);
    }
}
