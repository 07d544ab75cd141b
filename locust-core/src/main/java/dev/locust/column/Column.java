package dev.locust.column;

import dev.locust.kernel.Packing;
import dev.locust.type.Range;
import dev.locust.type.Type;

/** The stored values of one column in one partition, read a block at a time. */
public sealed interface Column permits ConstantColumn, CodedColumn, PlainColumn {
    int BLOCK_ROWS = Packing.BLOCK_VALUES;

    /** A zone is the run of blocks for which a minimum and a maximum are kept. */
    int ZONE_BLOCKS = 8;

    int ZONE_ROWS = ZONE_BLOCKS * BLOCK_ROWS;

    static int blocksFor(int rows) {
        return Math.ceilDiv(rows, BLOCK_ROWS);
    }

    static int rowsInBlock(int rows, int block) {
        return Math.min(BLOCK_ROWS, rows - block * BLOCK_ROWS);
    }

    static int zonesFor(int rows) {
        return Math.ceilDiv(rows, ZONE_ROWS);
    }

    Type type();

    int rowCount();

    int nullCount();

    /** The least and greatest order key, and whether any row is NULL. Exact, but for the keys of a column widened to TEXT. */
    Range range();

    /** Whether it is known to hold whole numbers or times, without a NULL, of which none is less than the one before. */
    boolean ascends();

    /** As {@link #range}, for one zone. */
    Range zoneRange(int zone);

    /** Writes the block's 16 words of NULL bits. Returns false, and leaves the words alone, if it has no NULL. */
    boolean readNulls(int block, long[] words);

    /** How the values are stored, for people to read. */
    String encoding();

    long sizeBytes();
}
