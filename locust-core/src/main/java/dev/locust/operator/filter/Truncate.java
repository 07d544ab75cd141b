package dev.locust.operator.filter;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.Operator;

/** Lets only so many rows through, so that nothing is computed for rows past a LIMIT. */
public final class Truncate implements Operator {
    private final Selection rows;
    private final long[] first = new long[Batch.WORDS];
    private long remaining;

    public Truncate(Selection rows, long limit) {
        this.rows = rows;
        this.remaining = limit;
    }

    public boolean isFull() {
        return remaining == 0;
    }

    @Override
    public void run() {
        if (rows.count() > remaining) {
            Bitmaps.setOnly(first, 0, rows.positions()[(int) remaining]);
            rows.keep(first);
        }
        remaining -= rows.count();
    }
}
