package dev.locust.operator.filter;

import dev.locust.batch.Selection;
import dev.locust.operator.Operator;

/** Keeps the rows where the condition is true. */
public record Filter(Truths condition, Selection rows) implements Operator {
    @Override
    public void run() {
        rows.keep(condition.trues());
    }
}
