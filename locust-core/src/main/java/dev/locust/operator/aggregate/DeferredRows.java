package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that a worker has set aside by the hash of their keys, because its table has outgrown the cache. Read back one
 * partition at a time, they meet a table that fits. Rows are staged until they make a chunk, which is sorted by
 * partition while it is still in the cache and then added to a run.
 */
final class DeferredRows {
    static final int PARTITIONS = 256;

    private static final int CHUNK_ROWS = 1 << 14;
    private static final int CHUNK_TEXT_BYTES = 1 << 20;

    /** Arrays this long get heap regions of their own, which they nearly fill, and are never copied. */
    private static final int RUN_ROWS = (1 << 18) - 64;

    private final List<Type> types;
    private final MemoryAccount memory;
    private final BatchBuilder staged;
    private final long[] stagedTextBytes;
    private final Vector[] keys;
    private final long[] hashes = new long[Batch.SIZE];
    private final byte[] partitionOf = new byte[CHUNK_ROWS];
    private final int[] order = new int[CHUNK_ROWS];
    private final List<Chunk> chunks = new ArrayList<>();
    private @Nullable BatchBuilder run;
    private long rowCount;

    /** The rows of a run at which each partition starts, and the last one ends. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Chunk(List<Vector> columns, int[] starts) {}

    /** The columns are the grouping's keys and then its {@link Grouping#inputs inputs}. */
    DeferredRows(Grouping grouping, MemoryAccount parent) {
        this.memory = parent.child();
        this.types = Stream.concat(
                        grouping.keys().stream().map(KeyColumn::type),
                        grouping.inputs().stream().map(Grouping.Input::type))
                .toList();
        this.staged = new BatchBuilder(types, CHUNK_ROWS, memory);
        this.stagedTextBytes = new long[types.size()];
        this.keys = grouping.newKeyVectors(memory);
    }

    /** It takes the low half of the hash, since the tables index by the high half. */
    static int bucketOf(long hash, int bucketCount) {
        return (int) (((hash & 0xFFFF_FFFFL) * bucketCount) >>> 32);
    }

    long rowCount() {
        return rowCount;
    }

    long sizeBytes() {
        return memory.bytes();
    }

    void add(List<Vector> columns, Selection rows) {
        staged.append(columns, rows);
        rowCount += rows.count();
        boolean isFull = staged.rowCount() > CHUNK_ROWS - Batch.SIZE;
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column) instanceof TextVector text) {
                stagedTextBytes[column] += bytesOf(text, rows);
                isFull |= stagedTextBytes[column] > CHUNK_TEXT_BYTES;
            }
        }
        if (isFull) {
            seal();
        }
    }

    private static long bytesOf(TextVector text, Selection rows) {
        int[] positions = rows.positions();
        long total = 0;
        for (int i = 0; i < rows.count(); i++) {
            total += text.isNull(positions[i]) ? 0 : text.lengths()[positions[i]];
        }
        return total;
    }

    /** Makes the staged rows a chunk. Only chunks are read. */
    void seal() {
        Batch rows = staged.build();
        if (rows.rowCount() == 0) {
            return;
        }
        if (run == null || !hasRoom(run.build())) {
            run = newRun();
        }
        int[] starts = sortByPartition(rows);
        for (int partition = 0; partition <= PARTITIONS; partition++) {
            starts[partition] += run.rowCount();
        }
        run.gather(rows.vectors(), order, rows.rowCount());
        chunks.add(new Chunk(run.build().vectors(), starts));
        staged.reset();
        Arrays.fill(stagedTextBytes, 0);
    }

    private boolean hasRoom(Batch filled) {
        for (int column = 0; column < types.size(); column++) {
            if (filled.vector(column) instanceof TextVector text
                    && text.usedBytes() + stagedTextBytes[column] > text.bytes().length) {
                return false;
            }
        }
        return filled.rowCount() + staged.rowCount() <= filled.vector(0).capacity();
    }

    /** Runs start small, as the input may end soon. */
    private BatchBuilder newRun() {
        int chunkCount = Math.clamp(chunks.size(), 1, RUN_ROWS / CHUNK_ROWS + 1);
        BatchBuilder fresh = new BatchBuilder(types, Math.min(RUN_ROWS, chunkCount * staged.rowCount()), memory);
        for (int column = 0; column < types.size(); column++) {
            if (fresh.build().vector(column) instanceof TextVector text) {
                long bytes = stagedTextBytes[column];
                text.reserve(bytes + (chunkCount - 1) * Math.min(bytes, 2L * CHUNK_TEXT_BYTES));
            }
        }
        return fresh;
    }

    /** A counting sort into {@link #order}. */
    private int[] sortByPartition(Batch rows) {
        int[] starts = new int[PARTITIONS + 1];
        for (int from = 0; from < rows.rowCount(); from += Batch.SIZE) {
            int count = Math.min(Batch.SIZE, rows.rowCount() - from);
            for (int column = 0; column < keys.length; column++) {
                keys[column].view(rows.vector(column), from, count);
            }
            KeyTable.hash(keys, count, hashes);
            for (int i = 0; i < count; i++) {
                int partition = bucketOf(hashes[i], PARTITIONS);
                partitionOf[from + i] = (byte) partition;
                starts[partition + 1]++;
            }
        }
        for (int partition = 0; partition < PARTITIONS; partition++) {
            starts[partition + 1] += starts[partition];
        }
        int[] next = starts.clone();
        for (int row = 0; row < rows.rowCount(); row++) {
            order[next[partitionOf[row] & 0xFF]++] = row;
        }
        return starts;
    }

    /**
     * Hands on the rows of one bucket, a batch at a time. Several threads may do so at once.
     *
     * @param bucketCount a power of two, up to {@link #PARTITIONS}
     */
    void read(int bucket, int bucketCount, MemoryAccount scratch, Consumer<Batch> receiver) {
        int span = PARTITIONS / bucketCount;
        List<Vector> columns =
                types.stream().map(type -> Vector.of(type, Batch.SIZE, scratch)).toList();
        int filled = 0;
        for (Chunk chunk : chunks) {

            int end = chunk.starts[(bucket + 1) * span];
            for (int from = chunk.starts[bucket * span]; from < end; ) {
                int count = Math.min(end - from, Batch.SIZE - filled);
                for (int column = 0; column < columns.size(); column++) {
                    columns.get(column).copyCompactly(chunk.columns.get(column), from, count, filled);
                }
                from += count;
                filled += count;
                if (filled == Batch.SIZE) {
                    receiver.accept(new Batch(columns, filled));
                    columns.forEach(Vector::reset);
                    filled = 0;
                }
            }
        }
        Batch last = new Batch(columns, filled);
        receiver.accept(last);
        last.release();
    }

    void release() {
        memory.close();
    }
}
