package dev.locust.table;

import dev.locust.column.Widening;
import dev.locust.runtime.MemoryBudget;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A table as one snapshot sees it. A change makes a new version, which its maker holds and must {@link #release}. */
public final class Table {
    /** Every query reads the write buffer's plain rows, and each full buffer costs a merge. */
    private static final int MAX_BUFFER_ROWS = 4096;

    private static final long MAX_BUFFER_BYTES = 1 << 20;
    private static final AtomicLong NEXT_ID = new AtomicLong();

    private final long id;
    private final Schema schema;
    private final Closed closed;
    private final @Nullable Partition buffer;
    private final long nextAddress;
    private final long nextRowId;
    private final Holders holders;

    /** The partitions that take no more rows. Versions share them as a whole, so a small insert does not visit them. */
    private record Closed(List<Partition> partitions, long rowCount, Holders holders) {
        /** For the caller to hold. */
        static Closed of(List<Partition> given) {
            List<Partition> partitions = List.copyOf(given);
            long rowCount =
                    partitions.stream().mapToLong(Partition::liveRowCount).sum();
            partitions.forEach(Partition::retain);
            return new Closed(partitions, rowCount, new Holders(() -> partitions.forEach(Partition::release)));
        }

        Closed retain() {
            holders.retain();
            return this;
        }
    }

    /** A new table with no rows, whose columns have the ids from 0 up. */
    public Table(String name, List<ColumnDefinition> columns) {
        this(
                NEXT_ID.getAndIncrement(),
                new Schema(name, List.copyOf(columns), columns.size(), Organization.NONE),
                Closed.of(List.of()),
                null,
                0,
                0);
    }

    /** A table as it was saved, with no open write buffer. The caller keeps its holds on the partitions. */
    public static Table restored(long id, Schema schema, List<Partition> partitions, long nextAddress, long nextRowId) {
        reserveId(id);
        return new Table(id, schema, Closed.of(partitions), null, nextAddress, nextRowId);
    }

    /** Keeps new tables from getting an id that something saved refers to. */
    public static void reserveId(long id) {
        NEXT_ID.accumulateAndGet(id + 1, Math::max);
    }

    /** Takes over the caller's holds on the closed partitions and the buffer. */
    private Table(long id, Schema schema, Closed closed, @Nullable Partition buffer, long nextAddress, long nextRowId) {
        this.id = id;
        this.schema = schema;
        this.closed = closed;
        this.buffer = buffer;
        this.nextAddress = nextAddress;
        this.nextRowId = nextRowId;
        this.holders = new Holders(() -> {
            closed.holders().release();
            if (buffer != null) {
                buffer.release();
            }
        });
    }

    /** The same in all versions, whatever their names, and in no other table. */
    public long id() {
        return id;
    }

    public Schema schema() {
        return schema;
    }

    public String name() {
        return schema.name();
    }

    public List<ColumnDefinition> columns() {
        return schema.columns();
    }

    /** In the order of their addresses, so the open write buffer, if any, is the last. Each has a live row. */
    public List<Partition> partitions() {
        if (buffer == null) {
            return closed.partitions();
        }
        List<Partition> all = new ArrayList<>(closed.partitions());
        all.add(buffer);
        return Collections.unmodifiableList(all);
    }

    /** The partitions but for the open write buffer. */
    public List<Partition> closedPartitions() {
        return closed.partitions();
    }

    /** The rows that the open write buffer has taken; none if there is no such buffer. */
    public int bufferedRowCount() {
        return buffer == null ? 0 : buffer.rowCount();
    }

    /** The rows that are not deleted. */
    public long rowCount() {
        return closed.rowCount() + (buffer == null ? 0 : buffer.liveRowCount());
    }

    public long sizeBytes() {
        return partitions().stream().mapToLong(Partition::sizeBytes).sum();
    }

    /** Above the address of every row that the table has ever had. */
    public long nextAddress() {
        return nextAddress;
    }

    public long nextRowId() {
        return nextRowId;
    }

    /** Whether a scan meets the rowids in rising order. Only an update takes an address but no rowid. */
    public boolean isInLoadOrder() {
        return nextAddress == nextRowId;
    }

    /** False if the column is NULL in every stored row, so that it can take any type. Deleted rows count until purged. */
    public boolean hasValues(ColumnDefinition column) {
        return partitions().stream().anyMatch(partition -> partition.storedType(column.id()) != null);
    }

    /** Whether every stored value of the column converts to the type with no loss. */
    public boolean canWiden(ColumnDefinition column, Type type) {
        return new Widening(column.type(), type).exists()
                ? partitions().stream().allMatch(partition -> partition.canShowAs(column.id(), type))
                : !hasValues(column);
    }

    public Table withSchema(Schema changed) {
        return new Table(id, changed, closed.retain(), retainBuffer(), nextAddress, nextRowId);
    }

    /** A version with more rows, which get the next addresses, and the next rowids unless they have their own. */
    public Table withAppended(List<Partition> added) {
        List<Partition> all = new ArrayList<>(partitions());
        long address = nextAddress;
        long rowId = nextRowId;
        for (Partition partition : added) {
            all.add(partition.numberedFrom(address, rowId));
            address += partition.rowCount();
            rowId += partition.stores(ColumnDefinition.ROWID) ? 0 : partition.rowCount();
        }
        return new Table(id, schema, Closed.of(all), null, address, rowId);
    }

    /** As {@link #withAppended}, for a few rows. They join the open write buffer if they can, or else start the next. */
    public Table withBuffered(NewRows added, int partitionRows, MemoryBudget budget) {
        int count = added.rows().rowCount();
        long address = nextAddress + count;
        long rowId = nextRowId + (added.hasRowIds() ? 0 : count);
        if (buffer != null
                && buffer.rowCount() + count <= Math.min(MAX_BUFFER_ROWS, partitionRows)
                && buffer.plainBytes() + added.plainBytes() <= MAX_BUFFER_BYTES
                && buffer.canBuffer(added)) {
            Partition longer = buffer.withBuffered(added, nextRowId, budget);
            return new Table(id, schema, closed.retain(), longer, address, rowId);
        }
        Partition next = Partition.buffering(added, nextAddress, nextRowId, budget);
        return new Table(id, schema, buffer == null ? closed.retain() : Closed.of(partitions()), next, address, rowId);
    }

    /** A version whose write buffer takes no more rows, and so can be encoded. */
    public Table withBufferClosed() {
        return withAppended(List.of());
    }

    /** A version without the rows at these addresses, so far as it has them. Partitions with no row left are gone. */
    public Table withDeleted(Addresses doomed, MemoryBudget budget) {
        List<Partition> kept = new ArrayList<>();
        try {
            for (Partition partition : closed.partitions()) {
                Partition rest = RowRemoval.delete(partition, doomed, budget);
                if (rest != null) {
                    kept.add(rest);
                }
            }
            Partition restOfBuffer = buffer == null ? null : RowRemoval.delete(buffer, doomed, budget);
            return new Table(id, schema, Closed.of(kept), restOfBuffer, nextAddress, nextRowId);
        } finally {
            kept.forEach(Partition::release);
        }
    }

    /**
     * A version with the same rows, in which one partition stands for a run of closed ones.
     *
     * @param originals the run in an earlier version, since when it may have lost rows but was not rewritten
     * @param copy the rows that were live then
     */
    public Table withRewritten(List<Partition> originals, Partition copy, MemoryBudget budget) {
        if (copy.columnUnfitFor(schema) != null) {
            // The values that are in the way were deleted meanwhile, and their column took another type.
            return withSchema(schema);
        }
        List<Partition> all = new ArrayList<>();
        Map<Long, Partition> current = new HashMap<>();
        int place = 0;
        for (Partition partition : closed.partitions()) {
            if (partition.firstAddress() < originals.getFirst().firstAddress()) {
                all.add(place++, partition);
            } else if (partition.firstAddress() <= originals.getLast().firstAddress()) {
                current.put(partition.firstAddress(), partition);
            } else {
                all.add(partition);
            }
        }
        Partition rest = RowRemoval.carryOver(originals, current, copy, budget);
        if (rest != null) {
            all.add(place, rest);
        }
        Table rewritten = new Table(id, schema, Closed.of(all), retainBuffer(), nextAddress, nextRowId);
        if (rest != null) {
            rest.release();
        }
        return rewritten;
    }

    private @Nullable Partition retainBuffer() {
        if (buffer != null) {
            buffer.retain();
        }
        return buffer;
    }

    void retain() {
        holders.retain();
    }

    /** Gives up the maker's hold on this version. */
    public void release() {
        holders.release();
    }

    @Override
    public String toString() {
        return name();
    }
}
