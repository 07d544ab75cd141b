package dev.locust.operator.project;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;

/**
 * Writes one branch of a CASE or a coalesce into the result, at the rows that took it.
 *
 * @param first whether this branch starts the result
 */
public record Choose(boolean first, Vector values, Selection taken, Vector out) implements Operator {
    @Override
    public void run() {
        if (first) {
            out.reset();
        }
        out.overlay(values, taken);
    }
}
