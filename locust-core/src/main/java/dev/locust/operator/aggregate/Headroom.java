package dev.locust.operator.aggregate;

import dev.locust.runtime.StatementContext;

/**
 * Tells a grouping that can spill when it should. It asks before it grows, since a charge that fails leaves a batch half
 * added. It goes by what is free now, so statements that compete each give way, and what follows finds room.
 */
record Headroom(StatementContext context) {
    /** Writing less than this would not be worth its buffers. */
    static final long MIN_SPILLED_BYTES = 128 << 10;

    /** One worker's share of the free memory. There is no bound if nothing could be done about it. */
    long spareBytes() {
        return context.spill().isAvailable()
                ? context.memory().freeBytes() / context.workers().size()
                : Long.MAX_VALUE;
    }

    /** Whether the table's next batch may not fit: its arrays double, and are held twice while they are copied. */
    boolean isShortFor(HashedGroups groups) {
        long grown = groups.grownBytes();
        return grown > MIN_SPILLED_BYTES && 2 * grown > spareBytes();
    }
}
