package dev.locust.operator.join;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;

/** Brings a column of one side to the pairs: codes stay codes, and text is not copied. */
public record Gather(Vector source, IntVector sourceRows, Selection pairs, Vector out) implements Operator {
    @Override
    public void run() {
        out.pick(source, sourceRows.values(), pairs.rowCount());
    }
}
