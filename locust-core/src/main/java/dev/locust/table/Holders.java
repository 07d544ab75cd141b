package dev.locust.table;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts the holders of something, starting with its maker, and frees it when the last one lets go. */
final class Holders {
    private final AtomicInteger count = new AtomicInteger(1);
    private final Runnable free;

    Holders(Runnable free) {
        this.free = free;
    }

    void retain() {
        if (count.getAndUpdate(holders -> holders == 0 ? 0 : holders + 1) == 0) {
            throw new IllegalStateException("already freed");
        }
    }

    void release() {
        if (count.decrementAndGet() == 0) {
            free.run();
        }
    }
}
