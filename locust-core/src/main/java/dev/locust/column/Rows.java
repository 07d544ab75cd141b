package dev.locust.column;

import dev.locust.batch.Vector;
import dev.locust.kernel.Bitmaps;
import java.util.Arrays;

/**
 * The rows that are being encoded: how many, and which are NULL.
 *
 * @param nulls a bitmap padded with zeros to whole blocks; empty if no row is NULL
 */
record Rows(int count, int nullCount, long[] nulls) {
    static Rows withoutNulls(int count) {
        return new Rows(count, 0, new long[0]);
    }

    static Rows of(Vector vector, int count) {
        if (!vector.mayHaveNulls()) {
            return withoutNulls(count);
        }
        long[] nulls = Arrays.copyOf(vector.nulls(), Column.blocksFor(count) * NullBitmap.BLOCK_WORDS);
        long[] inUse = new long[nulls.length];
        Bitmaps.setOnly(inUse, 0, count);
        Bitmaps.and(nulls, inUse, nulls);
        return new Rows(count, Bitmaps.count(nulls), nulls);
    }

    boolean isNull(int row) {
        return nullCount > 0 && Bitmaps.get(nulls, row);
    }

    /** The first row from the given one on that is not NULL, or {@link #count}. */
    int nextValue(int from) {
        int row = from;
        while (row < count && isNull(row)) {
            row++;
        }
        return row;
    }

    /** The rows that are not NULL. */
    int[] present() {
        int[] present = new int[count - nullCount];
        for (int i = 0, row = nextValue(0); row < count; row = nextValue(row + 1)) {
            present[i++] = row;
        }
        return present;
    }

    /** Those of NULL rows are 0. */
    long[] orderKeys(Vector values) {
        long[] keys = new long[count];
        for (int row = 0; row < count; row++) {
            keys[row] = isNull(row) ? 0 : values.orderKey(row);
        }
        return keys;
    }

    int blockCount() {
        return Column.blocksFor(count);
    }

    int inBlock(int block) {
        return Column.rowsInBlock(count, block);
    }
}
