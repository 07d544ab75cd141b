package dev.locust.write;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.ColumnDefinition;
import dev.locust.type.Type;
import java.util.List;

/** The plain rows of one future partition. It is full at the partition size, or sooner if rows are wide or long. */
final class RowBuffer implements AutoCloseable {
    private static final long MAX_BYTES = 192L << 20;

    /** A writer has two buffers, and each may have grown to twice what it holds. */
    private static final int SHARE_OF_MEMORY = 8;

    private final BatchBuilder rows;
    private final MemoryAccount account;
    private final long fixedRowBytes;
    private final long byteLimit;
    private final int rowLimit;
    private long plainBytes;

    RowBuffer(List<ColumnDefinition> columns, int partitionRows, MemoryBudget budget) {
        List<Type> types = columns.stream().map(ColumnDefinition::type).toList();
        this.account = budget.open();
        this.rows = new BatchBuilder(types, 0, account);
        this.fixedRowBytes = types.stream().mapToLong(RowBuffer::fixedBytes).sum();
        this.byteLimit = byteLimit(budget);
        // Vectors grow in powers of two, so any other limit would leave them partly unused.
        this.rowLimit = Math.clamp(Long.highestOneBit(byteLimit / Math.max(1, fixedRowBytes)), 1, partitionRows);
    }

    /** What a value takes in a plain vector, apart from any text. */
    static long fixedBytes(Type type) {
        return type.form() == Type.Form.WIDE ? 2 * Long.BYTES : Long.BYTES;
    }

    /** The most that the rows of a partition may take as plain vectors, unless it has only one. */
    static long byteLimit(MemoryBudget budget) {
        long memory = Math.min(budget.limitBytes(), MemoryBudget.heapLimitBytes());
        return Math.min(MAX_BYTES, memory / SHARE_OF_MEMORY);
    }

    /** Copies some rows from {@code from} on, and returns how many. None means that the buffer is full. */
    int add(Batch batch, int from) {
        int count = Math.min(Batch.SIZE, Math.min(batch.rowCount() - from, rowLimit - rowCount()));
        long bytes = plainBytes(batch, from, count);
        int fewest = rowCount() == 0 ? 1 : 0;
        while (count > fewest && plainBytes + bytes > byteLimit) {
            count /= 2;
            bytes = plainBytes(batch, from, count);
        }
        if (count > 0) {
            int capacity = Math.min(rowLimit, Integer.highestOneBit(2 * (rowCount() + count) - 1));
            rows().vectors().forEach(vector -> vector.ensureCapacity(capacity));
            rows.append(batch, from, count);
            plainBytes += bytes;
        }
        return count;
    }

    private long plainBytes(Batch batch, int from, int count) {
        long bytes = fixedRowBytes * count;
        for (Vector vector : batch.vectors()) {
            if (vector instanceof TextVector text) {
                for (int row = from; row < from + count; row++) {
                    bytes += text.isNull(row) ? 0 : text.lengths()[row];
                }
            }
        }
        return bytes;
    }

    long plainBytes() {
        return plainBytes;
    }

    int rowCount() {
        return rows.rowCount();
    }

    boolean hasAllItsRows() {
        return rowCount() == rowLimit;
    }

    Batch rows() {
        return rows.build();
    }

    /** Empties the buffer, and keeps its memory for the next partition. */
    void reset() {
        rows.reset();
        plainBytes = 0;
    }

    @Override
    public void close() {
        account.close();
    }
}
