package dev.locust.table;

import dev.locust.column.Column;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The memory behind a partition, which all versions of the partition share. */
sealed interface Storage permits EncodedColumns, WriteBuffer {
    Set<Integer> columnIds();

    /** The first rows of a column, or null if it is not stored here. */
    @Nullable
    Column column(int id, int rowCount);

    long sizeBytes();

    Holders holders();
}
