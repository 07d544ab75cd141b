package dev.locust.table;

import dev.locust.column.Column;
import dev.locust.column.Columns;
import dev.locust.column.SparseValues;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import dev.locust.type.Type;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Encoded columns in one stretch of off-heap memory. */
record EncodedColumns(Map<Integer, Entry> entries, long sizeBytes, long plainRows, Holders holders) implements Storage {
    /** Closing a shared arena stops every thread, so the garbage collector frees anything smaller than this. */
    private static final long MIN_SHARED_ARENA_BYTES = 256 << 10;

    /** About what an open column takes on the heap. */
    private static final long COLUMN_OVERHEAD_BYTES = 512;

    private static final long MIN_OPEN_SPARSE_BYTES = 64 << 10;

    /**
     * One column.
     *
     * @param storedType null if it has no value
     * @param plainRows the rows that take room in a plain copy
     * @param open null for a small sparse column, whose zones would take more heap than it has bytes
     */
    record Entry(
            MemorySegment bytes,
            @Nullable Type storedType,
            int plainRows,
            @Nullable Column open) {
        static Entry of(MemorySegment bytes) {
            Column column = Columns.open(bytes);
            int valueCount = column.rowCount() - column.nullCount();
            boolean isSparse = SparseValues.isSparse(bytes);
            boolean staysOpen = !isSparse || bytes.byteSize() >= MIN_OPEN_SPARSE_BYTES;
            return new Entry(
                    bytes,
                    valueCount == 0 ? null : column.type(),
                    isSparse ? valueCount : column.rowCount(),
                    staysOpen ? column : null);
        }

        Column column() {
            return open != null ? open : Columns.open(bytes);
        }
    }

    /** Copies each column id's bytes, and charges them to the budget. */
    @SuppressWarnings("MustBeClosedChecker") // The last holder closes the arena.
    static EncodedColumns copyOf(Map<Integer, MemorySegment> encoded, MemoryBudget budget) {
        long sizeBytes = encoded.values().stream()
                .mapToLong(bytes -> Columns.aligned(bytes.byteSize()))
                .sum();
        MemoryAccount account = budget.openStored();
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
            Map<Integer, Entry> entries = new HashMap<>();
            long offset = 0;
            for (Map.Entry<Integer, MemorySegment> column : encoded.entrySet()) {
                MemorySegment bytes =
                        memory.asSlice(offset, column.getValue().byteSize()).copyFrom(column.getValue());
                entries.put(column.getKey(), Entry.of(bytes));
                offset += Columns.aligned(bytes.byteSize());
            }
            long plainRows =
                    entries.values().stream().mapToLong(Entry::plainRows).sum();
            return new EncodedColumns(entries, sizeBytes, plainRows, holders);
        } catch (RuntimeException | Error e) {
            holders.release();
            throw e;
        }
    }

    /** The same memory and holders. */
    EncodedColumns withColumnIds(Map<Integer, Integer> newIds) {
        Map<Integer, Entry> renumbered = new HashMap<>();
        entries.forEach((id, entry) -> renumbered.put(newIds.getOrDefault(id, id), entry));
        return new EncodedColumns(renumbered, sizeBytes, plainRows, holders);
    }

    @Override
    public Set<Integer> columnIds() {
        return entries.keySet();
    }

    @Override
    public @Nullable Column column(int id, int rowCount) {
        Entry entry = entries.get(id);
        return entry == null ? null : entry.column();
    }

    @Override
    public @Nullable Type storedType(int id, int rowCount) {
        Entry entry = entries.get(id);
        return entry == null ? null : entry.storedType();
    }

    @Override
    public @Nullable MemorySegment encodedBytes(int id) {
        Entry entry = entries.get(id);
        return entry == null ? null : entry.bytes();
    }

    @Override
    public long plainRows(int rowCount) {
        return plainRows;
    }
}
