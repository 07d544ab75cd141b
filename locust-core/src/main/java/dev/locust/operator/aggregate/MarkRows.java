package dev.locust.operator.aggregate;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.operator.Operator;

/** Notes the group of each selected row as present, in a table too large to tally for each slice. */
public record MarkRows(IntVector groupIds, Selection rows, DenseGroups groups) implements Operator {
    @Override
    public void run() {
        groups.markPresent(groupIds.values(), rows);
    }
}
