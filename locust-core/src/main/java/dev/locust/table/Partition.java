package dev.locust.table;

import dev.locust.column.Column;
import dev.locust.column.Columns;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A run of a table's rows, encoded column by column in one stretch of off-heap memory. */
public final class Partition {
    /** Closing a shared arena stops every thread, so the garbage collector frees anything smaller than this. */
    private static final long MIN_SHARED_ARENA_BYTES = 256 << 10;

    /** About what an open column takes on the heap. */
    private static final long COLUMN_OVERHEAD_BYTES = 512;

    private final Map<Integer, Column> columnsById;
    private final int rowCount;
    private final long sizeBytes;
    private final long plainBytes;
    private final long firstRowId;
    private final Holders holders;

    private Partition(
            Map<Integer, Column> columnsById,
            int rowCount,
            long sizeBytes,
            long plainBytes,
            long firstRowId,
            Holders holders) {
        this.columnsById = columnsById;
        this.rowCount = rowCount;
        this.sizeBytes = sizeBytes;
        this.plainBytes = plainBytes;
        this.firstRowId = firstRowId;
        this.holders = holders;
    }

    /**
     * Moves encoded columns off-heap and charges them to the budget. The caller holds the partition, and must {@link
     * #release} it.
     */
    @SuppressWarnings("MustBeClosedChecker") // The last holder closes the arena.
    public static Partition of(
            List<ColumnDefinition> definitions,
            List<MemorySegment> encoded,
            int rowCount,
            long plainBytes,
            MemoryBudget budget) {
        long sizeBytes = encoded.stream().mapToLong(Partition::alignedSize).sum();
        MemoryAccount account = budget.open();
        account.charge(sizeBytes + COLUMN_OVERHEAD_BYTES * encoded.size());
        boolean isShared = sizeBytes >= MIN_SHARED_ARENA_BYTES;
        Arena arena = isShared ? Arena.ofShared() : Arena.ofAuto();
        Holders holders = new Holders(() -> {
            account.close();
            if (isShared) {
                arena.close();
            }
        });
        try {
            MemorySegment memory = arena.allocate(sizeBytes, Columns.ALIGNMENT);
            Map<Integer, Column> columnsById = new HashMap<>();
            long offset = 0;
            for (int i = 0; i < encoded.size(); i++) {
                MemorySegment bytes = encoded.get(i);
                Column column =
                        Columns.open(memory.asSlice(offset, bytes.byteSize()).copyFrom(bytes));
                columnsById.put(definitions.get(i).id(), column);
                offset += alignedSize(bytes);
            }
            return new Partition(columnsById, rowCount, sizeBytes, plainBytes, 0, holders);
        } catch (RuntimeException | Error e) {
            holders.release();
            throw e;
        }
    }

    private static long alignedSize(MemorySegment bytes) {
        return Math.ceilDiv(bytes.byteSize(), Columns.ALIGNMENT) * Columns.ALIGNMENT;
    }

    public int rowCount() {
        return rowCount;
    }

    /** The column's values here. They are all NULL if the partition is older than the column. */
    public Column column(ColumnDefinition definition) {
        if (definition.id() == ColumnDefinition.ROWID.id()) {
            return Columns.ascending(firstRowId, rowCount);
        }
        Column column = columnsById.get(definition.id());
        return column != null ? column : Columns.allNull(definition.type(), rowCount);
    }

    /** The encoded size. */
    public long sizeBytes() {
        return sizeBytes;
    }

    /** About what the rows take as plain vectors. */
    public long plainBytes() {
        return plainBytes;
    }

    long firstRowId() {
        return firstRowId;
    }

    /** The same memory, with its rows numbered from the given id on. */
    Partition numberedFrom(long rowId) {
        return new Partition(columnsById, rowCount, sizeBytes, plainBytes, rowId, holders);
    }

    void retain() {
        holders.retain();
    }

    /** Gives up the hold that {@link #of} gave. */
    public void release() {
        holders.release();
    }
}
