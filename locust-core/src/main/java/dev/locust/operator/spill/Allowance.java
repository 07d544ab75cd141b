package dev.locust.operator.spill;

import dev.locust.runtime.StatementContext;

/**
 * How much an operator that can spill may hold. Every answer follows the memory that is free at that moment, and leaves
 * a part of it, so that the later stages of a query and other statements find room however many there are.
 */
public record Allowance(StatementContext context) {
    /** So little is not worth a file, and fits into what the budget keeps for small queries. */
    private static final long MIN_BYTES = 32 << 10;

    private static final long MAX_CHUNK_BYTES = 64L << 20;

    /** A chunk doubles as it grows, and sorting narrow rows takes thrice their size again. */
    private static final int CHUNKS_PER_WORKER = 16;

    /** So that a merge can hold a block each of some dozens of runs. */
    private static final int BLOCKS_IN_MEMORY = 1024;

    private static final long MIN_BLOCK_BYTES = 4 << 10;
    private static final long MAX_BLOCK_BYTES = 256 << 10;

    public boolean canSpill() {
        return context.spill().isAvailable();
    }

    /** Whether to go on holding so many bytes, which are charged already: up to two fifths of what there would be without them. */
    public boolean mayKeep(long heldBytes) {
        return !canSpill() || heldBytes <= Math.max(MIN_BYTES, freeBytes() / 3 * 2);
    }

    /** Whether to go on with work in memory that will take so many more bytes for a while. */
    public boolean mayTake(long moreBytes) {
        return !canSpill() || moreBytes <= Math.max(MIN_BYTES, freeBytes() / 3 * 2);
    }

    /** Whether a worker should hand on the rows that it has gathered. */
    public boolean fillsChunk(long bytes) {
        return isLargeChunk(bytes)
                || (canSpill() && bytes > MIN_BYTES && bytes > freeBytes() / CHUNKS_PER_WORKER / workerCount());
    }

    /** Whether a chunk is full however much memory there is. */
    public static boolean isLargeChunk(long bytes) {
        return bytes > MAX_CHUNK_BYTES;
    }

    /** What one of so many readers of spilled rows, which run side by side, may hold. */
    public long readerBytes(int readers) {
        return Math.max(MIN_BYTES, freeBytes() / 3 / Math.min(readers, workerCount()));
    }

    /** The size of the blocks to write. */
    public long blockBytes() {
        return Math.clamp(freeBytes() / BLOCKS_IN_MEMORY, MIN_BLOCK_BYTES, MAX_BLOCK_BYTES);
    }

    private int workerCount() {
        return context.workers().size();
    }

    private long freeBytes() {
        return context.memory().freeBytes();
    }
}
