package dev.locust.format.csv;

import dev.locust.format.csv.layout.CsvLayout;
import dev.locust.format.csv.token.Chunk;
import dev.locust.format.csv.token.ChunkReader;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** One reading of a file's rows, chunk by chunk. */
final class Cutter implements AutoCloseable {
    private final CsvFile file;
    private final MemoryAccount memory;
    private final InputStream text;
    private final ChunkReader reader;

    Cutter(CsvFile file, int chunkBytes, LongConsumer listener, StatementContext context) {
        CsvLayout layout = file.layout();
        this.file = file;
        try {
            this.text = layout.rows().read(file.input, layout.charset(), listener);
        } catch (IOException e) {
            throw file.input.failure(e);
        }
        this.memory = context.memory().open();
        this.reader = new ChunkReader(
                text, layout.dialect(), layout.rows().line(), chunkBytes, memory, context.cancellation());
    }

    /** Fills the chunk, or returns false at the end. */
    boolean next(Chunk chunk) {
        try {
            return reader.next(chunk);
        } catch (IOException e) {
            throw file.input.failure(e);
        }
    }

    @Override
    public void close() {
        memory.close();
        try {
            text.close();
        } catch (IOException _) {
            // It was only read.
        }
    }
}
