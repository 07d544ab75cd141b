package dev.locust.operator.scan;

import dev.locust.batch.Vector;
import dev.locust.column.BlockReader;
import dev.locust.column.Column;
import dev.locust.operator.Operator;

/** Reads a block of a column that has no codes: wide numbers, or compressed text. */
public record ReadBlock(Cursor cursor, Column column, BlockReader reader, Vector out) implements Operator {
    @Override
    public void run() {
        cursor.readNulls(column, out);
        reader.read(cursor.block(), cursor.rows(), out);
    }
}
