package dev.locust.operator.scan;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.column.Column;
import java.util.List;

/** Where a pipeline stands in its input: at a block of a partition, or at a row of an earlier operator's batch. */
public final class Cursor {
    private final Selection rows = new Selection();
    private Batch batch = new Batch(List.of(), 0);
    private int firstRow;
    private long position;

    /** The rows of the current batch that no filter has dropped yet. */
    public Selection rows() {
        return rows;
    }

    public void enter(Batch input) {
        batch = input;
    }

    /** Starts a batch. Positions rise with the order of the input, by one for each row. */
    public void moveTo(int row, long newPosition) {
        firstRow = row;
        position = newPosition;
    }

    /** The place of the batch's first row in the order of the input. */
    public long position() {
        return position;
    }

    public int block() {
        return firstRow / Column.BLOCK_ROWS;
    }

    int firstRow() {
        return firstRow;
    }

    Batch batch() {
        return batch;
    }

    /** Resets the vector, and gives it the current block's NULLs. */
    void readNulls(Column column, Vector out) {
        out.reset();
        if (column.nullCount() > 0 && column.readNulls(block(), out.nulls())) {
            out.writableNulls();
        }
    }
}
