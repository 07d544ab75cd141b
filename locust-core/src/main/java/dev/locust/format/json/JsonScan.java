package dev.locust.format.json;

import dev.locust.batch.Batch;
import dev.locust.batch.SparseBatch;
import dev.locust.error.LocustException;
import dev.locust.format.FileScan;
import dev.locust.runtime.MemoryAccount;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One reading of JSON files. Its failures give no line: settling the table finds the first bad row and its place. */
final class JsonScan implements FileScan {
    private final Source source;
    private final ChunkColumns.Plan plan;
    private final MemoryAccount memory;
    private final ChunkCutter cutter;
    private final Queue<ChunkColumns> idle = new ConcurrentLinkedQueue<>();
    private final Runnable whenAllFit;

    /** The parts not yet read, and one more until the files have ended. */
    private final AtomicLong outstanding = new AtomicLong(1);

    private boolean hasEnded;
    private @Nullable LocustException failure;

    /** The action runs, on any thread, once every row has been read without a fault. */
    JsonScan(Source source, ChunkColumns.Plan plan, MemoryAccount memory, Runnable whenAllFit) {
        this.source = source;
        this.plan = plan;
        this.memory = memory;
        this.whenAllFit = whenAllFit;
        this.cutter =
                new ChunkCutter(source, plan.columns().size(), source.context().progress()::advance, memory);
    }

    @Override
    public synchronized @Nullable Part next() {
        if (failure != null) {
            throw failure;
        }
        if (hasEnded) {
            return null;
        }
        ChunkColumns columns = Objects.requireNonNullElseGet(
                idle.poll(), () -> new ChunkColumns(plan, source.options(), memory.scratch()));
        try {
            hasEnded = !cutter.next(columns.chunk());
        } catch (LocustException e) {
            failure = e;
            throw e;
        }
        if (hasEnded) {
            countDown();
            return null;
        }
        outstanding.incrementAndGet();
        return new JsonPart(columns);
    }

    private void countDown() {
        if (outstanding.decrementAndGet() == 0) {
            whenAllFit.run();
        }
    }

    @Override
    public void close() {
        cutter.close();
        idle.clear();
        memory.close();
    }

    private final class JsonPart implements Part {
        private final ChunkColumns columns;
        private boolean isClosed;

        JsonPart(ChunkColumns columns) {
            this.columns = columns;
        }

        @Override
        public Batch read() {
            try {
                return counted(columns.read());
            } catch (Fault fault) {
                throw error(fault);
            }
        }

        @Override
        public SparseBatch readSparse() {
            try {
                return counted(columns.readSparse());
            } catch (Fault fault) {
                throw error(fault);
            }
        }

        private <T> T counted(T rows) {
            countDown();
            return rows;
        }

        private LocustException error(Fault fault) {
            String file = source.files().get(columns.chunk().origin().file()).name();
            return new LocustException(
                    fault.problem().code(), file + ": " + fault.problem().getMessage());
        }

        @Override
        public void close() {
            if (!isClosed) {
                isClosed = true;
                idle.add(columns);
            }
        }
    }
}
