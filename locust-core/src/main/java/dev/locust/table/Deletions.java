package dev.locust.table;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.column.Column;
import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The deleted rows of one version of a partition: a bitmap for each block that has any. Versions share bitmaps. */
public final class Deletions {
    public static final Deletions NONE = new Deletions(new long[0][], 0, 0, null);

    private static final long BITMAP_BYTES = 16 + Batch.WORDS * Long.BYTES;

    private final long[] @Nullable [] blocks;
    private final int count;
    private final long sizeBytes;
    private final @Nullable Holders holders;

    private Deletions(long[] @Nullable [] blocks, int count, long sizeBytes, @Nullable Holders holders) {
        this.blocks = blocks;
        this.count = count;
        this.sizeBytes = sizeBytes;
        this.holders = holders;
    }

    public int count() {
        return count;
    }

    /** Removes the block's deleted rows from a selection of its rows. */
    public void dropFrom(Selection rows, int block) {
        long[] deleted = block < blocks.length ? blocks[block] : null;
        if (deleted != null) {
            rows.drop(deleted);
        }
    }

    public boolean contains(int row) {
        int block = row / Column.BLOCK_ROWS;
        long[] deleted = block < blocks.length ? blocks[block] : null;
        return deleted != null && Bitmaps.get(deleted, row % Column.BLOCK_ROWS);
    }

    /** The whole bitmap of each block that has lost rows since an earlier version. They must not be changed. */
    public Map<Integer, long[]> blocksChangedSince(Deletions earlier) {
        Map<Integer, long[]> changed = new TreeMap<>();
        for (int block = 0; block < blocks.length; block++) {
            long[] deleted = blocks[block];
            if (deleted != null && (block >= earlier.blocks.length || !Arrays.equals(deleted, earlier.blocks[block]))) {
                changed.put(block, deleted);
            }
        }
        return changed;
    }

    long sizeBytes() {
        return sizeBytes;
    }

    void retain() {
        if (holders != null) {
            holders.retain();
        }
    }

    void release() {
        if (holders != null) {
            holders.release();
        }
    }

    /** Gathers further deletions on top of those of an earlier version. */
    static final class Builder {
        private final long[] @Nullable [] blocks;
        private int count;

        Builder(Deletions earlier, int rowCount) {
            blocks = Arrays.copyOf(earlier.blocks, Column.blocksFor(rowCount));
            count = earlier.count;
        }

        /** Deletes the rows in a block's bitmap, some of which may be deleted already. */
        void add(int block, long[] rows) {
            if (Bitmaps.count(rows) == 0) {
                return;
            }
            long[] before = blocks[block];
            long[] after = rows.clone();
            if (before != null) {
                Bitmaps.or(before, rows, after);
                count -= Bitmaps.count(before);
            }
            count += Bitmaps.count(after);
            blocks[block] = after;
        }

        int count() {
            return count;
        }

        /** The caller holds the result. */
        Deletions build(MemoryBudget budget) {
            long sizeBytes = 0;
            for (long[] bitmap : blocks) {
                sizeBytes += Long.BYTES + (bitmap == null ? 0 : BITMAP_BYTES);
            }
            MemoryAccount account = budget.open();
            account.charge(sizeBytes);
            return new Deletions(blocks, count, sizeBytes, new Holders(account::close));
        }
    }
}
