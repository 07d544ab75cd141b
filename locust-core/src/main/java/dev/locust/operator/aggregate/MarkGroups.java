package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.operator.Operator;
import dev.locust.operator.aggregate.tally.Tally;

/** Notes which slots of a dense table got a row, and so are groups. */
public record MarkGroups(Tally rows, DenseGroups groups) implements Operator {
    @Override
    public void run() {
        long[] counts = new long[Math.min(groups.slotCount(), Batch.SIZE)];
        for (int first = 0; first < groups.slotCount(); first += Batch.SIZE) {
            int count = Math.min(Batch.SIZE, groups.slotCount() - first);
            rows.read(first, count, counts);
            groups.markPresent(first, count, counts);
        }
    }
}
