package dev.locust.format;

import dev.locust.batch.Batch;
import dev.locust.batch.SparseBatch;
import org.jspecify.annotations.Nullable;

/** One reading of a {@link FileTable}, cut into parts that workers parse on their own. Any thread may call it. */
public interface FileScan extends AutoCloseable {
    /** The next part in file order, or null at the end. Does only what must be done in turn: reading and cutting. */
    @Nullable
    Part next();

    /** Frees all parts too. Calls that still run elsewhere may fail, but do no harm. */
    @Override
    void close();

    /** Some thousands of rows, perhaps none. They can be read once, in either form, and are valid until it is closed. */
    interface Part extends AutoCloseable {
        /** A vector for each column of the scan. */
        Batch read();

        default SparseBatch readSparse() {
            return SparseBatch.of(read());
        }

        /** Hands its buffers on to a later part. */
        @Override
        void close();
    }
}
