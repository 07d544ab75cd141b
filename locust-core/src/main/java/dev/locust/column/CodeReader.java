package dev.locust.column;

/** Where a {@link CodedColumn} gets its codes. Safe for many threads. */
interface CodeReader {
    /** Fills all 1024 places with valid codes. */
    void readInts(int block, int[] out);

    /** As {@link #readInts(int, int[])}, but it may leave the places of other rows as they are. */
    default void readInts(int block, int[] rows, int count, int[] out) {
        readInts(block, out);
    }
}
