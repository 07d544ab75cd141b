package dev.locust.write;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.util.List;

/** A database's tables: the newest snapshot, and the commits that replace it one at a time. Safe for many threads. */
public final class Catalog implements AutoCloseable {
    public static final int DEFAULT_PARTITION_ROWS = 1 << 20;

    private final MemoryBudget budget;
    private final int partitionRows;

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

    MemoryBudget budget() {
        return budget;
    }

    int partitionRows() {
        return partitionRows;
    }

    void commit(List<Change> changes) {
        synchronized (commitLock) {
            Snapshot next = snapshot();
            try {
                for (Change change : changes) {
                    try (Snapshot before = next) {
                        next = change.applyTo(before);
                    }
                    if (change instanceof Change.Insert insert) {
                        try (Snapshot before = next) {
                            next = withMergedTail(before, insert.table().name());
                        }
                    }
                }
                next = exchange(next);
            } finally {
                next.close();
            }
        }
    }

    private Snapshot withMergedTail(Snapshot snapshot, String name) {
        Table table = snapshot.table(name);
        Table merged = table == null ? null : TailMerger.merge(table, partitionRows, budget);
        if (merged == null) {
            return snapshot.retain();
        }
        try {
            return snapshot.with(merged);
        } finally {
            merged.release();
        }
    }

    /** Returns the snapshot that was the newest, to be closed outside the monitor. */
    private synchronized Snapshot exchange(Snapshot next) {
        Snapshot previous = newest;
        newest = next;
        return previous;
    }

    /** Frees all tables, each as soon as no open snapshot has it. */
    @Override
    public void close() {
        synchronized (commitLock) {
            synchronized (this) {
                closed = true;
            }
            exchange(Snapshot.empty()).close();
        }
    }
}
