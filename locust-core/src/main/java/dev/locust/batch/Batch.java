package dev.locust.batch;

import dev.locust.runtime.MemoryAccount;
import java.util.List;

/**
 * Rows as one plain vector per column. A batch in a pipeline has up to {@link #SIZE} rows; one that a sink or a loader
 * has gathered may have more.
 */
public record Batch(List<Vector> vectors, int rowCount) {
    /** Small enough that a pipeline's vectors stay in the first-level cache. */
    public static final int SIZE = 1024;

    /** The words in a bitmap over one batch. */
    public static final int WORDS = SIZE / Long.SIZE;

    /** From a {@link BatchSource}, it means that there are no rows yet: ask again. */
    public static final Batch EMPTY = new Batch(List.of(), 0);

    public Vector vector(int column) {
        return vectors.get(column);
    }

    /** See {@link Vector#chargeTo}. */
    public void chargeTo(MemoryAccount memory) {
        vectors.forEach(vector -> vector.chargeTo(memory));
    }

    /** Gives the vectors' bytes back to their account. */
    public void release() {
        chargeTo(MemoryAccount.NONE);
    }

    public long sizeBytes() {
        return vectors.stream().mapToLong(Vector::sizeBytes).sum();
    }
}
