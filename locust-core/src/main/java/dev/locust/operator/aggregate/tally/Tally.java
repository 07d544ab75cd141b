package dev.locust.operator.aggregate.tally;

/** A number for each slot of a dense table. */
public interface Tally {
    /** The most rows that may be tallied before the results are read. */
    int MAX_ROWS = 1 << 20;

    int slotCount();

    /** Writes the numbers of so many slots to the start of {@code out}. */
    void read(int firstSlot, int slotCount, long[] out);
}
