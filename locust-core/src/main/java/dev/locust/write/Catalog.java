package dev.locust.write;

import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryBudget;
import dev.locust.store.Backup;
import dev.locust.store.Disk;
import dev.locust.store.Store;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A database's tables: the newest snapshot, and the commits that replace it one at a time. Safe for many threads. */
public final class Catalog implements AutoCloseable {
    public static final int DEFAULT_PARTITION_ROWS = 1 << 20;

    private final MemoryBudget budget;
    private final int partitionRows;
    private final TableTurns turns = new TableTurns();
    private final Compactor compactor;

    private final @Nullable Store store;
    private final Commits commits;

    /** A catalog that is only in memory. */
    public Catalog(MemoryBudget budget, int partitionRows) {
        this(budget, partitionRows, null, Clock.systemUTC());
    }

    /** Takes over the store. The clock tells which periods have outlived a TTL. */
    public Catalog(MemoryBudget budget, int partitionRows, @Nullable Store store, Clock clock) {
        if (partitionRows < 1) {
            throw new IllegalArgumentException("a partition needs at least one row");
        }
        this.budget = budget;
        this.partitionRows = partitionRows;
        this.store = store;
        this.commits = new Commits(store);
        this.compactor = new Compactor(this, clock);
        if (store != null) {
            compactor.wake();
        }
    }

    /** The newest snapshot, for the caller to close. */
    public Snapshot snapshot() {
        return commits.snapshot();
    }

    public Transaction begin() {
        return new Transaction(this, snapshot());
    }

    public TableTurns turns() {
        return turns;
    }

    /** Does now what the background would do in time: drops expired periods, encodes the write buffers, merges and purges. */
    public void compact() {
        compactor.finishWork();
    }

    /** Trims the log of a durable database. */
    public void checkpoint() {
        commits.checkpoint();
    }

    /** Writes the newest snapshot to a new or empty directory, while commits go on. */
    public void backup(Path directory, Cancellation cancellation) {
        try (Snapshot snapshot = snapshot()) {
            Backup.write(snapshot, directory, Disk.REAL, cancellation);
        }
    }

    MemoryBudget budget() {
        return budget;
    }

    int partitionRows() {
        return partitionRows;
    }

    /** Gives each column id's encoded bytes their lasting place. The caller holds the partition. */
    Partition newPartition(Map<Integer, MemorySegment> encoded, int rowCount, long plainBytes) {
        return store == null
                ? Partition.of(encoded, rowCount, plainBytes, budget)
                : store.writePartition(encoded, rowCount, plainBytes);
    }

    /** Every change of a table's contents passes through here, in one order, and all or nothing is published. */
    void commit(List<Change> changes) {
        AtomicBoolean leavesWork = new AtomicBoolean();
        commits.commit(newest -> {
            Snapshot next = newest.retain();
            Rebase rebase = new Rebase();
            for (Change change : changes) {
                try (Snapshot before = next) {
                    next = (change instanceof TableChange ofTable ? rebase.onto(before, ofTable) : change)
                            .applyTo(before, this);
                }
                leavesWork.compareAndSet(false, mayLeaveWork(change, next));
            }
            return next;
        });
        for (Change change : changes) {
            if (change instanceof TableChange.Drop drop) {
                compactor.abandon(drop.table());
            } else if (change instanceof TableChange.Delete delete
                    && delete.rows().count() == delete.table().rowCount()) {
                compactor.abandon(delete.table());
            }
        }
        if (leavesWork.get()) {
            compactor.wake();
            if (store != null && changes.stream().anyMatch(TableChange.InsertFew.class::isInstance)) {
                compactor.catchUp();
            }
        }
    }

    private static boolean mayLeaveWork(Change change, Snapshot after) {
        return switch (change) {
            case TableChange.Create _,
                    TableChange.Drop _,
                    Change.CreateView _,
                    Change.DropView _,
                    TableChange.Expire _ -> false;
            case TableChange.Alter _, TableChange.Delete _ -> true;
            case TableChange.Insert insert
            when insert.table().schema().organization().movesRows() -> true;
            case TableChange.Insert insert ->
                Objects.requireNonNull(after.versionOf(insert.table()))
                                .partitions()
                                .size()
                        > insert.partitions().size();
            // Only the rows that start a buffer can have closed the one before.
            case TableChange.InsertFew insert ->
                Objects.requireNonNull(after.versionOf(insert.table())).bufferedRowCount()
                        <= insert.rows().rows().rowCount();
        };
    }

    /** Publishes another layout of the same rows, if the table still exists. */
    void rearrange(Table table, UnaryOperator<Table> newLayout) {
        commits.commit(newest -> {
            Table version = newest.versionOf(table);
            return version == null ? newest.retain() : newest.adopting(newLayout.apply(version));
        });
    }

    /** Stops the background, and frees all tables, each as soon as no open snapshot has it. */
    @Override
    public void close() {
        commits.refuseMore();
        compactor.close();
        commits.close();
    }
}
