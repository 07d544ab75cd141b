package dev.locust.format;

import dev.locust.batch.Batch;
import java.io.IOException;

/** Writes rows to a stream in some format. It neither closes the stream nor keeps a batch. Not for a worker to call. */
public interface BatchWriter extends AutoCloseable {
    void write(Batch batch) throws IOException;

    /** Writes whatever is left, after the last batch. */
    void finish() throws IOException;

    /** Frees its memory, finished or not. */
    @Override
    void close();
}
