package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;
import dev.locust.operator.scan.Cursor;
import java.util.List;
import java.util.stream.Stream;

/** Adds the selected rows, with their positions in the input, to the worker's candidates. */
public final class KeepTop implements Operator {
    private final TopRows candidates;
    private final List<Vector> columns;
    private final LongVector positions = new LongVector(Batch.SIZE);
    private final Cursor cursor;

    public KeepTop(TopRows candidates, List<Vector> columns, Cursor cursor) {
        this.candidates = candidates;
        this.columns = Stream.concat(columns.stream(), Stream.of(positions)).toList();
        this.cursor = cursor;
    }

    @Override
    public void run() {
        long first = cursor.position();
        long[] values = positions.values();
        for (int row = 0; row < values.length; row++) {
            values[row] = first + row;
        }
        candidates.add(columns, cursor.rows());
    }
}
