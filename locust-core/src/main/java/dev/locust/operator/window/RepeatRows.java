package dev.locust.operator.window;

import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.operator.Expansion;
import dev.locust.operator.scan.Cursor;

/** Makes batches in which each selected row comes as often as its count says. */
public final class RepeatRows implements Expansion {
    private final LongVector counts;
    private final Cursor input;
    private final Cursor output;
    private final int batchSize;
    private final IntVector sourceRows;
    private final LongVector steps;
    private int place;
    private long step;
    private long position;

    public RepeatRows(
            LongVector counts, Cursor input, Cursor output, int batchSize, IntVector sourceRows, LongVector steps) {
        this.counts = counts;
        this.input = input;
        this.output = output;
        this.batchSize = batchSize;
        this.sourceRows = sourceRows;
        this.steps = steps;
    }

    @Override
    public void start() {
        place = 0;
        step = 0;
        position = Math.max(position, input.position());
    }

    @Override
    public boolean hasMore() {
        return place < input.rows().count();
    }

    @Override
    public void run() {
        int[] positions = input.rows().positions();
        int made = 0;
        while (made < batchSize && hasMore()) {
            int row = positions[place];
            long count = counts.isNull(row) ? 0 : counts.values()[row];
            for (; step < count && made < batchSize; made++) {
                sourceRows.values()[made] = row;
                steps.values()[made] = step++;
            }
            if (step >= count) {
                place++;
                step = 0;
            }
        }
        output.rows().selectAll(made);
        output.moveTo(0, position);
        position += made;
    }
}
