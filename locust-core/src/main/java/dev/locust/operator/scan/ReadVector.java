package dev.locust.operator.scan;

import dev.locust.batch.Vector;
import dev.locust.operator.Operator;

/** Reads a column of an earlier operator's output. */
public record ReadVector(Cursor cursor, int column, Vector out) implements Operator {
    @Override
    public void run() {
        out.view(cursor.batch().vector(column), cursor.firstRow(), cursor.rows().rowCount());
    }
}
