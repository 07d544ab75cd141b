package dev.locust.operator.filter;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.kernel.Bitmaps;

/** A condition's value for each row of a batch: true, NULL, or neither. No row is both. */
public record Truths(long[] trues, long[] nulls) {
    public Truths() {
        this(new long[Batch.WORDS], new long[Batch.WORDS]);
    }

    /** Completes a test that has written {@link #trues}: inverts it if asked, and makes it NULL where an input is. */
    public void finish(boolean negated, Vector input, Vector otherInput) {
        if (negated) {
            Bitmaps.not(trues, trues);
        }
        Bitmaps.or(input.nulls(), otherInput.nulls(), nulls);
        Bitmaps.andNot(trues, nulls, trues);
    }
}
