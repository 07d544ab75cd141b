package dev.locust.operator.project;

import dev.locust.batch.Batch;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.Truths;

/** Turns a condition into the codes 0 and 1. */
public record TruthCodes(Truths condition, Selection rows, IntVector out) implements Operator {
    private static final int[] ZEROS = new int[Batch.SIZE];

    @Override
    public void run() {
        Codes.replace(ZEROS, condition.trues(), 1, rows.rowCount(), out.values());
        System.arraycopy(condition.nulls(), 0, out.writableNulls(), 0, Batch.WORDS);
    }
}
