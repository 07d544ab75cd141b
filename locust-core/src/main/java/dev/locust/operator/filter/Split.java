package dev.locust.operator.filter;

import dev.locust.batch.Selection;
import dev.locust.operator.Operator;

/** Moves the rows where the condition is true out of the remaining ones, for a branch of a CASE. */
public record Split(Truths condition, Selection remaining, Selection taken) implements Operator {
    @Override
    public void run() {
        taken.copyFrom(remaining);
        taken.keep(condition.trues());
        remaining.drop(condition.trues());
    }
}
