package dev.locust.operator.aggregate;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;

/** Finds each selected row's group in the worker's hash table. */
public record HashKeys(Vector[] keys, HashedGroups groups, Selection rows, IntVector out) implements Operator {
    @Override
    public void run() {
        if (!groups.isDeferring()) {
            groups.probe(keys, rows, out.values());
        }
    }
}
