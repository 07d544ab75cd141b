package dev.locust.operator.project;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;

/** Translates codes through a table. */
public record Recode(IntVector codes, int[] table, Selection rows, IntVector out) implements Operator {
    @Override
    public void run() {
        out.resetNulls(codes, codes);
        Codes.gather(table, codes.values(), rows.rowCount(), out.values());
    }
}
