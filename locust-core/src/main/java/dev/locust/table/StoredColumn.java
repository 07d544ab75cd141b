package dev.locust.table;

import dev.locust.column.Column;
import dev.locust.column.Columns;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Where a column lies in its partition's file, and what a plan needs to know without reading it.
 *
 * @param checksum of the bytes and their padding
 * @param type null if the column has no value
 * @param plainRows the rows that take room in a plain copy
 */
public record StoredColumn(
        int id,
        long offset,
        long length,
        int checksum,
        @Nullable Type type,
        int plainRows,
        Range range,
        boolean ascends) {
    /** Describes encoded bytes, which must be off-heap. */
    public static StoredColumn of(int id, long offset, MemorySegment bytes, int checksum) {
        EncodedColumns.Entry entry = EncodedColumns.Entry.of(bytes);
        Column column = entry.column();
        return new StoredColumn(
                id,
                offset,
                bytes.byteSize(),
                checksum,
                entry.storedType(),
                entry.plainRows(),
                column.range(),
                column.ascends());
    }

    public long paddedLength() {
        return Columns.aligned(length);
    }

    StoredColumn withId(int newId) {
        return new StoredColumn(newId, offset, length, checksum, type, plainRows, range, ascends);
    }
}
