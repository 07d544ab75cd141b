package dev.locust.operator.project;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;

/** Turns codes into values. */
public record Decode(IntVector codes, Dictionary dictionary, Selection rows, Vector out) implements Operator {
    @Override
    public void run() {
        out.reset();
        dictionary.decode(codes.values(), rows.rowCount(), out);
        out.addNulls(codes);
    }
}
