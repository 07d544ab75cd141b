package dev.locust.runtime;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** The bytes that a database's tables and statements may hold together. */
public final class MemoryBudget {
    private final long limitBytes;
    private final AtomicLong usedBytes = new AtomicLong();

    public MemoryBudget(long limitBytes) {
        this.limitBytes = limitBytes;
    }

    public static MemoryBudget unlimited() {
        return new MemoryBudget(Long.MAX_VALUE);
    }

    /** An empty account, for one owner such as a partition or a statement. */
    public MemoryAccount open() {
        return new MemoryAccount(this);
    }

    public long limitBytes() {
        return limitBytes;
    }

    public long usedBytes() {
        return usedBytes.get();
    }

    void take(long bytes) {
        long used;
        do {
            used = usedBytes.get();
            if (bytes > limitBytes - used) {
                throw new LocustException(
                                ErrorCode.OUT_OF_MEMORY,
                                String.format(
                                        Locale.ROOT,
                                        "memory limit of %,d bytes reached: %,d are in use and %,d more are needed",
                                        limitBytes,
                                        used,
                                        bytes))
                        .withHint("Raise --memory-limit, drop a table, or make the query keep fewer rows or groups.");
            }
        } while (!usedBytes.compareAndSet(used, used + bytes));
    }

    void give(long bytes) {
        usedBytes.addAndGet(-bytes);
    }
}
