package dev.locust.write;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** A database's tables: the newest snapshot, and the commits that replace it one at a time. Safe for many threads. */
public final class Catalog implements AutoCloseable {
    public static final int DEFAULT_PARTITION_ROWS = 1 << 20;

    private final MemoryBudget budget;
    private final int partitionRows;
    private final TableTurns turns = new TableTurns();
    private final Compactor compactor;

    /** Held for a whole commit. Readers take only the catalog's own monitor, which guards the two fields below. */
    private final Object commitLock = new Object();

    private Snapshot newest = Snapshot.empty();
    private boolean closed;

    public Catalog(MemoryBudget budget, int partitionRows) {
        if (partitionRows < 1) {
            throw new IllegalArgumentException("a partition needs at least one row");
        }
        this.budget = budget;
        this.partitionRows = partitionRows;
        this.compactor = new Compactor(this);
    }

    /** The newest snapshot, for the caller to close. */
    public synchronized Snapshot snapshot() {
        if (closed) {
            throw new LocustException(ErrorCode.INVALID_STATE, "the database is closed");
        }
        return newest.retain();
    }

    public Transaction begin() {
        return new Transaction(this, snapshot());
    }

    public TableTurns turns() {
        return turns;
    }

    /** Does now what the background would do in time: encodes the write buffers, merges and purges. */
    public void compact() {
        compactor.finishWork();
    }

    MemoryBudget budget() {
        return budget;
    }

    int partitionRows() {
        return partitionRows;
    }

    /** Gives each column id's encoded bytes their lasting place. The caller holds the partition. */
    Partition newPartition(Map<Integer, MemorySegment> encoded, int rowCount, long plainBytes) {
        return Partition.of(encoded, rowCount, plainBytes, budget);
    }

    /** Every change of a table's contents passes through here, in one order, and all or nothing is published. */
    void commit(List<Change> changes) {
        boolean leavesWork = false;
        synchronized (commitLock) {
            Snapshot next = snapshot();
            Rebase rebase = new Rebase();
            try {
                for (Change change : changes) {
                    try (Snapshot before = next) {
                        next = (change instanceof TableChange ofTable ? rebase.onto(before, ofTable) : change)
                                .applyTo(before, this);
                    }
                    leavesWork |= mayLeaveWork(change, next);
                }
                next = exchange(next);
            } finally {
                next.close();
            }
        }
        for (Change change : changes) {
            if (change instanceof TableChange.Drop drop) {
                compactor.abandon(drop.table());
            } else if (change instanceof TableChange.Delete delete
                    && delete.rows().count() == delete.table().rowCount()) {
                compactor.abandon(delete.table());
            }
        }
        if (leavesWork) {
            compactor.wake();
        }
    }

    private static boolean mayLeaveWork(Change change, Snapshot after) {
        return switch (change) {
            case TableChange.Create _, TableChange.Drop _, Change.CreateView _, Change.DropView _ -> false;
            case TableChange.Alter _, TableChange.Delete _ -> true;
            case TableChange.Insert insert ->
                Objects.requireNonNull(after.versionOf(insert.table()))
                                .partitions()
                                .size()
                        > insert.partitions().size();
            // Only the rows that start a buffer can have closed the one before.
            case TableChange.InsertFew insert ->
                Objects.requireNonNull(after.versionOf(insert.table())).bufferedRowCount()
                        == insert.rows().rows().rowCount();
        };
    }

    /** Publishes another layout of the same rows, if the table still exists. */
    void rearrange(Table table, UnaryOperator<Table> newLayout) {
        synchronized (commitLock) {
            try (Snapshot before = snapshot()) {
                Table version = before.versionOf(table);
                if (version != null) {
                    exchange(before.adopting(newLayout.apply(version))).close();
                }
            }
        }
    }

    /** Returns the snapshot that was the newest, to be closed outside the monitor. */
    private synchronized Snapshot exchange(Snapshot next) {
        Snapshot previous = newest;
        newest = next;
        return previous;
    }

    /** Stops the background, and frees all tables, each as soon as no open snapshot has it. */
    @Override
    public void close() {
        synchronized (commitLock) {
            synchronized (this) {
                closed = true;
            }
            exchange(Snapshot.empty()).close();
        }
        compactor.close();
    }
}
