package dev.locust.operator.filter;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Comparisons;
import dev.locust.operator.Operator;
import java.util.Arrays;

/** Looks up a condition that was evaluated once for each dictionary entry. */
public record CodeLookup(IntVector codes, byte[] passes, Selection rows, Truths out) implements Operator {
    @Override
    public void run() {
        if (rows.count() * 4 > rows.rowCount()) {
            Comparisons.lookUp(codes.values(), rows.rowCount(), passes, out.trues());
        } else {
            lookUpSelected();
        }
        out.finish(false, codes, codes);
    }

    private void lookUpSelected() {
        Arrays.fill(out.trues(), 0);
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            int row = positions[i];
            out.trues()[row >>> 6] |= (long) passes[codes.values()[row]] << row;
        }
    }
}
