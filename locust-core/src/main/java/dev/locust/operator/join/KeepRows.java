package dev.locust.operator.join;

import dev.locust.batch.Dictionary;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Copies the selected rows into chunks for a join's table. Text that comes as codes stays so. */
public final class KeepRows implements Operator {
    /** Small enough that a growing chunk is copied within the cache. */
    private static final int CHUNK_ROWS = 1 << 14;

    private final Vector[] columns;
    private final Dictionary.@Nullable Listed[] dictionaries;
    private final Selection rows;
    private final MemoryAccount memory;
    private final Consumer<Chunk> receiver;
    private final @Nullable RowPicker picker;
    private final @Nullable LongPredicate fillsChunk;
    private final int[] picked;
    private Vector[] kept = new Vector[0];
    private int rowCount;
    private int capacity;

    /** The rows that are certain to come, if any, make one chunk: the garbage collector never copies an array that large. */
    public KeepRows(
            Vector[] columns,
            Dictionary.@Nullable Listed[] dictionaries,
            Selection rows,
            int certainRows,
            @Nullable RowPicker picker,
            @Nullable LongPredicate fillsChunk,
            MemoryAccount memory,
            Consumer<Chunk> receiver) {
        this.columns = columns;
        this.dictionaries = dictionaries;
        this.rows = rows;
        this.capacity = certainRows;
        this.picker = picker;
        this.fillsChunk = fillsChunk;
        this.picked = new int[picker == null ? 0 : CHUNK_ROWS];
        this.memory = memory;
        this.receiver = receiver;
    }

    @Override
    public void run() {
        if (fillsChunk != null && fillsChunk.test(keptBytes())) {
            flush();
            capacity = 0;
        } else if (rowCount + rows.count() > Math.max(capacity, CHUNK_ROWS)) {
            flush();
            capacity = CHUNK_ROWS;
        }
        if (kept.length == 0) {
            kept = newVectors(capacity);
        }
        for (int column = 0; column < columns.length; column++) {
            kept[column].append(columns[column], rows, rowCount);
        }
        rowCount += rows.count();
    }

    private long keptBytes() {
        long bytes = 0;
        for (Vector vector : kept) {
            bytes += vector.sizeBytes();
        }
        return bytes;
    }

    private Vector[] newVectors(int rows) {
        Vector[] vectors =
                Arrays.stream(columns).map(column -> column.newLike(rows)).toArray(Vector[]::new);
        Arrays.stream(vectors).forEach(vector -> vector.chargeTo(memory));
        return vectors;
    }

    private void flush() {
        if (rowCount > 0 && picker != null) {
            flushPicked(picker.pick(kept, rowCount, picked));
        } else if (rowCount > 0) {
            receiver.accept(new Chunk(kept, dictionaries, rowCount));
            kept = new Vector[0];
        }
        rowCount = 0;
    }

    /** The full vectors are used again, while they are in the cache. */
    private void flushPicked(int count) {
        Vector[] chosen = newVectors(count);
        for (int column = 0; column < kept.length; column++) {
            chosen[column].gather(kept[column], picked, count, 0);
            kept[column].reset();
        }
        if (count > 0) {
            receiver.accept(new Chunk(chosen, dictionaries, count));
        }
    }

    /** Hands on the last chunk of a slice. */
    public record Flush(KeepRows rows) implements Operator {
        @Override
        public void run() {
            rows.flush();
            Arrays.stream(rows.kept).forEach(vector -> vector.chargeTo(MemoryAccount.NONE));
        }
    }
}
