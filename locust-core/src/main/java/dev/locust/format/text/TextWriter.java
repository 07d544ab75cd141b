package dev.locust.format.text;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.batch.TextVector;
import dev.locust.format.BatchWriter;
import dev.locust.format.InOrder;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** Copies rows into chunks, has the workers turn each into text, and writes the texts in order. */
final class TextWriter implements BatchWriter {
    /** Of values. Large enough to be worth a job, and small enough to stay in the second-level cache with its text. */
    private static final int CHUNK_BYTES = 128 << 10;

    private record Text(TextBuffer buffer, MemoryAccount memory) {}

    private final OutputStream out;
    private final List<Type> types;
    private final RowFormat format;
    private final long fixedRowBytes;
    private final MemoryAccount memory;
    private final InOrder<Text> jobs;
    private MemoryAccount chunkMemory;
    private BatchBuilder chunk;
    private long chunkBytes;
    private long rowsSubmitted;
    private boolean isOpened;

    /** The overhead is what the format adds to each row, such as keys. */
    TextWriter(
            OutputStream out, List<Field> fields, RowFormat format, long rowOverheadBytes, StatementContext context) {
        this.out = out;
        this.types = fields.stream().map(Field::type).toList();
        this.format = format;
        this.fixedRowBytes = rowOverheadBytes + (long) Long.BYTES * fields.size();
        this.memory = context.memory().open();
        this.jobs = new InOrder<>(context, this::emit);
        this.chunkMemory = memory.child();
        this.chunk = new BatchBuilder(types, 0, chunkMemory);
    }

    @Override
    public void write(Batch batch) throws IOException {
        List<TextVector> texts = batch.vectors().stream()
                .filter(TextVector.class::isInstance)
                .map(TextVector.class::cast)
                .toList();
        int row = 0;
        while (row < batch.rowCount()) {
            int from = row;
            while (row < batch.rowCount() && chunkBytes < CHUNK_BYTES) {
                chunkBytes += fixedRowBytes + textBytes(texts, row++);
            }
            chunk.append(batch, from, row - from);
            if (chunkBytes >= CHUNK_BYTES) {
                writing(this::submitChunk);
            }
        }
    }

    private static long textBytes(List<TextVector> texts, int row) {
        long bytes = 0;
        for (int i = 0; i < texts.size(); i++) {
            bytes += texts.get(i).isNull(row) ? 0 : texts.get(i).lengths()[row];
        }
        return bytes;
    }

    private void submitChunk() {
        if (!isOpened) {
            isOpened = true;
            emit(textOf(memory.child(), format::writeOpening));
        }
        Batch rows = chunk.build();
        long rowsBefore = rowsSubmitted;
        long expectedBytes = chunkBytes + chunkBytes / 4;
        MemoryAccount account = chunkMemory;
        rowsSubmitted += rows.rowCount();
        jobs.submit(() -> textOf(account, buffer -> {
            buffer.reserve(Math.min(expectedBytes, Integer.MAX_VALUE / 2));
            format.writeRows(rows, rowsBefore, buffer);
        }));
        chunkMemory = memory.child();
        chunk = new BatchBuilder(types, rows.rowCount(), chunkMemory);
        chunkBytes = 0;
    }

    @Override
    public void finish() throws IOException {
        writing(() -> {
            submitChunk();
            jobs.finish();
            emit(textOf(memory.child(), buffer -> format.writeClosing(rowsSubmitted, buffer)));
        });
    }

    private static Text textOf(MemoryAccount account, Consumer<TextBuffer> writer) {
        TextBuffer buffer = new TextBuffer(account);
        writer.accept(buffer);
        return new Text(buffer, account);
    }

    private void emit(Text text) {
        try {
            text.buffer().writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        text.memory().close();
    }

    private static void writing(Runnable step) throws IOException {
        try {
            step.run();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @Override
    public void close() {
        jobs.close();
        memory.close();
    }
}
