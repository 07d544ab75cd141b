package dev.locust.server;

import java.util.concurrent.atomic.AtomicLong;

/** An amount that all connections draw on, so that together they cannot exhaust the machine. */
public final class Quota {
    private final long limit;
    private final AtomicLong used = new AtomicLong();

    Quota(long limit) {
        this.limit = limit;
    }

    public long limit() {
        return limit;
    }

    long used() {
        return used.get();
    }

    /** Takes all of the amount, or none. */
    public boolean tryTake(long amount) {
        return used.getAndUpdate(before -> amount <= limit - before ? before + amount : before) <= limit - amount;
    }

    public void giveBack(long amount) {
        used.addAndGet(-amount);
    }
}
