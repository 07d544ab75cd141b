package dev.locust.column;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import java.util.Arrays;

/** Puts a sparse column's plain values at their rows. A block of values serves many blocks of rows, so it is kept. */
final class SparseReader implements BlockReader {
    private final PresentRows rows;
    private final BlockReader reader;
    private final Vector values;
    private int heldBlock = -1;

    SparseReader(PresentRows rows, PlainColumn present) {
        this.rows = rows;
        this.reader = present.newReader();
        this.values = Vector.of(present.type(), Column.BLOCK_ROWS);
    }

    @Override
    public void read(int block, Vector out) {
        if (out instanceof TextVector text) {
            Arrays.fill(text.starts(), 0);
            Arrays.fill(text.lengths(), 0);
        }
        int end = rows.valuesBefore(block + 1);
        for (int value = rows.valuesBefore(block); value < end; value++) {
            if (value / Column.BLOCK_ROWS != heldBlock) {
                heldBlock = value / Column.BLOCK_ROWS;
                values.reset();
                reader.read(heldBlock, values);
            }
            copy(value % Column.BLOCK_ROWS, out, rows.rowInBlock(value));
        }
    }

    private void copy(int from, Vector out, int to) {
        switch (values) {
            case LongVector longs -> ((LongVector) out).values()[to] = longs.values()[from];
            case DoubleVector doubles -> ((DoubleVector) out).values()[to] = doubles.values()[from];
            default -> out.copy(values, from, 1, to);
        }
    }
}
