package dev.locust.table;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.column.Columns;
import dev.locust.column.Widening;
import dev.locust.type.Type;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A few rows for a table's write buffer.
 *
 * @param columns those of the vectors; the last is the rowid if the rows already have one
 * @param plainBytes about what the rows take
 */
public record NewRows(List<ColumnDefinition> columns, Batch rows, long plainBytes) {
    public boolean hasRowIds() {
        return columns.getLast().id() == ColumnDefinition.ROWID.id();
    }

    /** The column that a partitioned table is partitioned by. */
    public LongVector times(Periods periods) {
        int place = columns.stream()
                .map(ColumnDefinition::id)
                .toList()
                .indexOf(periods.column().id());
        return (LongVector) rows.vector(place);
    }

    /** The columns without the rowid. */
    List<ColumnDefinition> visibleColumns() {
        return hasRowIds() ? columns.subList(0, columns.size() - 1) : columns;
    }

    /** The same rows, with the columns that the map names under other ids. */
    public NewRows withColumnIds(Map<Integer, Integer> newIds) {
        List<ColumnDefinition> renumbered = columns.stream()
                .map(column -> new ColumnDefinition(
                        newIds.getOrDefault(column.id(), column.id()),
                        column.name(),
                        column.type(),
                        column.isInferred()))
                .toList();
        return new NewRows(renumbered, rows, plainBytes);
    }

    /** As {@link Partition#columnUnfitFor}. */
    public @Nullable ColumnDefinition columnUnfitFor(Schema schema) {
        for (int i = 0; i < columns.size(); i++) {
            Type type = columns.get(i).type();
            ColumnDefinition current = schema.columnWithId(columns.get(i).id());
            if (current != null
                    && !current.type().equals(type)
                    && !Widening.isLossless(Columns.unencoded(type, rows.vector(i), rows.rowCount()), current.type())) {
                return current;
            }
        }
        return null;
    }
}
