package dev.locust.table;

import dev.locust.column.Column;
import dev.locust.type.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The memory behind a partition, which all versions of the partition share. */
sealed interface Storage permits EncodedColumns, WriteBuffer {
    Set<Integer> columnIds();

    /** The first rows of a column, or null if it is not stored here. */
    @Nullable
    Column column(int id, int rowCount);

    /** Null if the first rows of the column have no value. */
    default @Nullable Type storedType(int id, int rowCount) {
        Column column = column(id, rowCount);
        return column == null || column.nullCount() == rowCount ? null : column.type();
    }

    long sizeBytes();

    Holders holders();
}
