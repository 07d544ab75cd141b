package dev.locust.operator.project;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;

/** Gives NULL rows a code of their own. */
public record FillNulls(IntVector codes, int code, Selection rows, IntVector out) implements Operator {
    @Override
    public void run() {
        Codes.replace(codes.values(), codes.nulls(), code, rows.rowCount(), out.values());
    }
}
