package dev.locust.batch;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows that hold only the values they have, so that a column costs nothing where it is NULL. */
public record SparseBatch(List<Values> columns, int rowCount) {
    /**
     * One column's values, of which some may be NULL all the same.
     *
     * @param column its place among all the columns, present or not
     * @param rows the ascending rows that the first {@code count} values belong to, or null if they fill all rows
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Values(int column, Vector vector, int @Nullable [] rows, int count) {}

    public static SparseBatch of(Batch batch) {
        List<Values> columns = IntStream.range(0, batch.vectors().size())
                .mapToObj(column -> new Values(column, batch.vector(column), null, batch.rowCount()))
                .toList();
        return new SparseBatch(columns, batch.rowCount());
    }

    /** The same rows, with column {@code i} moved to {@code places[i]}. */
    public SparseBatch rearranged(int[] places) {
        List<Values> moved = columns.stream()
                .map(values -> new Values(places[values.column], values.vector, values.rows, values.count))
                .toList();
        return new SparseBatch(moved, rowCount);
    }
}
