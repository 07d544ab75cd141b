package dev.locust.table;

import dev.locust.column.Column;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.lang.foreign.MemorySegment;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The memory behind a partition, which all versions of the partition share. */
sealed interface Storage permits EncodedColumns, FileColumns, WriteBuffer {
    Set<Integer> columnIds();

    /** The first rows of a column, or null if it is not stored here. */
    @Nullable
    Column column(int id, int rowCount);

    /** Null if the column is not stored here, or not encoded. */
    default @Nullable MemorySegment encodedBytes(int id) {
        return null;
    }

    /** The rows that take room in plain copies of all columns. */
    default long plainRows(int rowCount) {
        return (long) columnIds().size() * rowCount;
    }

    /** Null if the first rows of the column have no value. */
    default @Nullable Type storedType(int id, int rowCount) {
        Column column = column(id, rowCount);
        return column == null || column.nullCount() == rowCount ? null : column.type();
    }

    /** That of a column's values in their stored type, or null if it is not stored here. */
    default @Nullable Range range(int id, int rowCount) {
        Column column = column(id, rowCount);
        return column == null ? null : column.range();
    }

    /** As {@link Column#ascends}; false if the column is not stored here. */
    default boolean ascends(int id, int rowCount) {
        Column column = column(id, rowCount);
        return column != null && column.ascends();
    }

    /** What the column takes; nothing if it is not stored here. */
    default long sizeBytes(int id, int rowCount) {
        Column column = column(id, rowCount);
        return column == null ? 0 : column.sizeBytes();
    }

    long sizeBytes();

    Holders holders();
}
