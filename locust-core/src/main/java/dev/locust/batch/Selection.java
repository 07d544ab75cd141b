package dev.locust.batch;

import dev.locust.kernel.Bitmaps;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some of a batch's rows: a bitmap, and on demand the list of their positions. */
public final class Selection {
    private static final int[] EVERY_POSITION = IntStream.range(0, Batch.SIZE).toArray();

    private final long[] words = new long[Batch.WORDS];
    private int @Nullable [] listed;
    private boolean listIsCurrent;
    private int rowCount;
    private int count;

    /** Starts a batch of {@code rows} rows, with those from {@code from} up to {@code to} selected. */
    public void selectRange(int rows, int from, int to) {
        Bitmaps.setOnly(words, from, to);
        rowCount = rows;
        count = to - from;
        listIsCurrent = false;
    }

    public void selectAll(int rows) {
        selectRange(rows, 0, rows);
    }

    public void copyFrom(Selection other) {
        System.arraycopy(other.words, 0, words, 0, Batch.WORDS);
        rowCount = other.rowCount;
        count = other.count;
        listIsCurrent = false;
    }

    public void keep(long[] bitmap) {
        Bitmaps.and(words, bitmap, words);
        recount();
    }

    public void drop(long[] bitmap) {
        Bitmaps.andNot(words, bitmap, words);
        recount();
    }

    private void recount() {
        count = Bitmaps.count(words);
        listIsCurrent = false;
    }

    /** The rows in the batch, selected or not. */
    public int rowCount() {
        return rowCount;
    }

    /** The selected rows. */
    public int count() {
        return count;
    }

    public boolean isAll() {
        return count == rowCount;
    }

    /** For reading only. */
    public long[] words() {
        return words;
    }

    /** The selected rows in ascending order, in the first {@link #count} places. For reading only. */
    public int[] positions() {
        if (isAll()) {
            return EVERY_POSITION;
        }
        if (listed == null) {
            listed = new int[Batch.SIZE];
        }
        if (!listIsCurrent) {
            Bitmaps.positions(words, listed);
            listIsCurrent = true;
        }
        return listed;
    }
}
