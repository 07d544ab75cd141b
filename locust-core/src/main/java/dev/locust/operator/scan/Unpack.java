package dev.locust.operator.scan;

import dev.locust.batch.IntVector;
import dev.locust.column.CodedColumn;
import dev.locust.operator.Operator;

/** Reads a block's codes. */
public record Unpack(Cursor cursor, CodedColumn column, IntVector out) implements Operator {
    @Override
    public void run() {
        cursor.readNulls(column, out);
        column.readCodes(cursor.block(), out.values());
    }
}
