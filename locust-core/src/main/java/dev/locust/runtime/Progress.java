package dev.locust.runtime;

import java.util.concurrent.atomic.AtomicLong;

/** How far a statement has come, in rows for a query and in bytes for a load. Any thread may read it. */
public final class Progress {
    private final AtomicLong done = new AtomicLong();
    private final AtomicLong total = new AtomicLong();
    private final AtomicLong scannedRows = new AtomicLong();

    public void expect(long units) {
        total.addAndGet(units);
    }

    public void advance(long units) {
        done.addAndGet(units);
    }

    /** From 0 to 1. */
    public double fraction() {
        long expected = total.get();
        return expected == 0 ? 0 : Math.min(1, (double) done.get() / expected);
    }

    public void addScannedRows(long rows) {
        scannedRows.addAndGet(rows);
    }

    /** The stored rows that the statement has covered, by reading them or by ruling them out from statistics. */
    public long scannedRows() {
        return scannedRows.get();
    }
}
