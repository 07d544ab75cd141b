package dev.locust.runtime;

/** One owner's share of the budget. Closing it gives everything back. Safe for many threads. */
public final class MemoryAccount implements AutoCloseable {
    private final MemoryBudget budget;
    private long bytes;
    private boolean closed;

    MemoryAccount(MemoryBudget budget) {
        this.budget = budget;
    }

    /** Adds to the account, or takes from it if negative. Throws, changing nothing, when the budget has no room. */
    public synchronized void charge(long change) {
        if (closed) {
            return;
        }
        if (change > 0) {
            budget.take(change);
        } else {
            budget.give(-change);
        }
        bytes += change;
    }

    public synchronized long bytes() {
        return bytes;
    }

    @Override
    public synchronized void close() {
        charge(-bytes);
        closed = true;
    }
}
