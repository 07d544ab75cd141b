package dev.locust.operator.filter;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;
import dev.locust.operator.hash.KeyTable;
import java.util.Arrays;

/** Tests the selected rows against a hashed list of constants. */
public record InSet(Vector values, KeyTable set, int[] ids, Selection rows, Truths out) implements Operator {
    @Override
    public void run() {
        set.find(new Vector[] {values}, rows, ids);
        Arrays.fill(out.trues(), 0);
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            int row = positions[i];
            out.trues()[row >>> 6] |= (ids[row] == KeyTable.ABSENT ? 0L : 1L) << row;
        }
        out.finish(false, values, values);
    }
}
