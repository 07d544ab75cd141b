package dev.locust.operator.join;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.operator.Operator;

/** Marks the build rows of the selected pairs as matched. */
public record MarkPairs(JoinTable table, IntVector buildRows, Selection pairs) implements Operator {
    @Override
    public void run() {
        boolean[] marks = table.marks();
        int[] positions = pairs.positions();
        for (int i = 0; i < pairs.count(); i++) {
            int row = buildRows.values()[positions[i]];
            // A write would take the cache line from the other workers.
            if (!marks[row]) {
                marks[row] = true;
            }
        }
    }
}
