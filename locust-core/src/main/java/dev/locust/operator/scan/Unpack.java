package dev.locust.operator.scan;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.column.CodedColumn;
import dev.locust.operator.Operator;

/** Reads a block's codes, or just those of the selected rows if the filters have left only a few. */
public record Unpack(Cursor cursor, CodedColumn column, IntVector out) implements Operator {
    private static final int MAX_SINGLE_READS = 8;

    @Override
    public void run() {
        cursor.readNulls(column, out);
        Selection rows = cursor.rows();
        if (rows.count() <= MAX_SINGLE_READS) {
            column.readCodes(cursor.block(), rows.positions(), rows.count(), out.values());
        } else {
            column.readCodes(cursor.block(), out.values());
        }
    }
}
