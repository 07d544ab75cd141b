package dev.locust.operator.scan;

import dev.locust.batch.LongVector;
import dev.locust.operator.Operator;

/** Gives each row of the batch its place in the order of the input. */
public record ReadPositions(Cursor cursor, LongVector out) implements Operator {
    @Override
    public void run() {
        long first = cursor.position();
        long[] positions = out.values();
        for (int row = 0, count = cursor.rows().rowCount(); row < count; row++) {
            positions[row] = first + row;
        }
    }
}
