package dev.locust.operator.filter;

import dev.locust.batch.Selection;
import dev.locust.operator.Operator;

/** Starts a narrower selection, for a part of an expression that only some rows reach. */
public record Branch(Selection rows, Selection out) implements Operator {
    @Override
    public void run() {
        out.copyFrom(rows);
    }
}
