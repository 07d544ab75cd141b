package dev.locust.format.csv;

import dev.locust.batch.Batch;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/**
 * One reading of the files. The calling thread cuts chunks, keeps a few with the workers, and takes them back in order.
 * Once a type has widened, the remaining chunks are only surveyed, so that the next pass knows every type.
 */
final class Pass implements AutoCloseable {
    /** Enough that the workers go on while the caller reads, inflates or consumes. */
    private static final int CHUNKS_PER_WORKER = 3;

    private record Job(
            CsvFile file, boolean startsFile, ChunkParser parser, CompletableFuture<ChunkParser.Parsed> outcome) {}

    private final List<CsvFile> files;
    private final CsvSchema schema;
    private final List<FileColumn> columns;
    private final int chunkBytes;
    private final StatementContext context;
    private final Consumer<Batch> consumer;
    private final MemoryAccount memory;
    private final Queue<Job> running = new ArrayDeque<>();
    private final Queue<ChunkParser> idle = new ArrayDeque<>();
    private final int maxRunning;
    private long line;
    private boolean widened;

    Pass(List<CsvFile> files, CsvSchema schema, int chunkBytes, StatementContext context, Consumer<Batch> consumer) {
        this.files = files;
        this.schema = schema;
        this.columns = schema.columns();
        this.chunkBytes = chunkBytes;
        this.context = context;
        this.consumer = consumer;
        this.memory = context.memory().open();
        this.maxRunning = CHUNKS_PER_WORKER * context.workers().size();
    }

    /** Returns whether the consumer got every row, which it does unless a type widens. */
    boolean run() {
        for (CsvFile file : files) {
            try (InputStream stream = file.readRows(context.progress()::advance)) {
                submitChunks(file, stream);
            } catch (IOException e) {
                // A bad line that was read before this failure comes first.
                finishDownTo(0);
                throw file.input().failure(e);
            }
        }
        finishDownTo(0);
        return !widened;
    }

    private void submitChunks(CsvFile file, InputStream stream) throws IOException {
        ChunkReader reader = new ChunkReader(stream, file.delimiter(), chunkBytes, context.cancellation());
        int[] targets = schema.targets(file);
        for (boolean startsFile = true; ; startsFile = false) {
            finishDownTo(maxRunning - 1);
            ChunkParser parser = parserFor(file, targets);
            if (!reader.next(parser.chunk())) {
                idle.add(parser);
                return;
            }
            int[] candidates = schema.candidates();
            boolean onlySurveys = widened;
            CompletableFuture<ChunkParser.Parsed> outcome = CompletableFuture.supplyAsync(
                    () -> onlySurveys ? parser.survey(candidates) : parser.convert(candidates), context.workers());
            running.add(new Job(file, startsFile, parser, outcome));
        }
    }

    private ChunkParser parserFor(CsvFile file, int[] targets) {
        ChunkParser used = idle.poll();
        if (used != null) {
            if (used.suits(file.delimiter(), targets)) {
                return used;
            }
            used.close();
        }
        return new ChunkParser(file.delimiter(), targets, columns, schema.isDeclared(), memory.scratch());
    }

    private void finishDownTo(int jobCount) {
        while (running.size() > jobCount) {
            Job job = running.remove();
            ChunkParser.Parsed parsed = await(job);
            line = job.startsFile() ? job.file().firstRowLine() : line;
            Fault fault = parsed.fault();
            if (fault != null) {
                throw job.file().error(fault, job.parser().chunk(), line);
            }
            line += parsed.lineCount();
            if (schema.narrow(parsed.candidates()) && !widened) {
                widened = true;
                files.forEach(file -> context.progress().expect(file.input().sizeBytes()));
            }
            if (!widened && parsed.rowCount() > 0) {
                consumer.accept(job.parser().batch(parsed.rowCount()));
            }
            idle.add(job.parser());
        }
    }

    private ChunkParser.Parsed await(Job job) {
        context.cancellation().check();
        try {
            return job.outcome().join();
        } catch (CompletionException e) {
            throw LocustException.from(e);
        }
    }

    @Override
    public void close() {
        running.forEach(job -> job.outcome().cancel(false));
        memory.close();
    }
}
