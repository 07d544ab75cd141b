package dev.locust.table;

import dev.locust.batch.Batch;
import java.util.List;

/**
 * A few rows for a table's write buffer.
 *
 * @param columns those of the vectors; the last is the rowid if the rows already have one
 * @param plainBytes about what the rows take
 */
public record NewRows(List<ColumnDefinition> columns, Batch rows, long plainBytes) {
    boolean hasRowIds() {
        return columns.getLast().id() == ColumnDefinition.ROWID.id();
    }

    /** The columns without the rowid. */
    List<ColumnDefinition> visibleColumns() {
        return hasRowIds() ? columns.subList(0, columns.size() - 1) : columns;
    }
}
