package dev.locust.operator.filter;

import dev.locust.batch.Batch;
import dev.locust.operator.Operator;

/** True where the bitmap of NULLs is set. */
public record IsNull(long[] nulls, Truths out) implements Operator {
    @Override
    public void run() {
        System.arraycopy(nulls, 0, out.trues(), 0, Batch.WORDS);
    }
}
