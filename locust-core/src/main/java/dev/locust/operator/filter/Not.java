package dev.locust.operator.filter;

import dev.locust.batch.Batch;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.Operator;

/** Swaps true and false, and keeps NULL. */
public record Not(Truths input, Truths out) implements Operator {
    @Override
    public void run() {
        Bitmaps.or(input.trues(), input.nulls(), out.trues());
        Bitmaps.not(out.trues(), out.trues());
        System.arraycopy(input.nulls(), 0, out.nulls(), 0, Batch.WORDS);
    }
}
