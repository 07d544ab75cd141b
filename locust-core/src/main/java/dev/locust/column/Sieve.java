package dev.locust.column;

/** Tells from a column's stored form which of its texts may hold some word. It belongs to one thread. */
@FunctionalInterface
public interface Sieve {
    /** Writes a bitmap of the block's rows. All that hold the word are in it, and few others. */
    void sift(int block, long[] candidates);
}
