package dev.locust.operator.scan;

import dev.locust.batch.IntVector;
import dev.locust.column.Column;
import dev.locust.operator.Operator;

/** Reads only which of a block's rows are NULL, for a value that is the same in all the others. Its code is 0. */
public record ReadNulls(Cursor cursor, Column column, IntVector out) implements Operator {
    @Override
    public void run() {
        cursor.readNulls(column, out);
    }
}
