package dev.locust.write;

import dev.locust.batch.Batch;
import dev.locust.batch.SparseBatch;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.column.ColumnBuffer;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.ColumnDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The plain rows of one future partition. It is full at the partition size, or sooner if rows are wide or long. */
final class RowBuffer implements AutoCloseable {
    private static final long MAX_BYTES = 192L << 20;

    /** A writer has two buffers, and each may have grown to twice what it holds. */
    private static final int SHARE_OF_MEMORY = 8;

    private final List<ColumnDefinition> columns;
    private final MemoryBudget budget;
    private final int partitionRows;
    private final long denseRowBytes;
    private final long byteLimit;
    private final List<ColumnBuffer> buffers = new ArrayList<>();
    private MemoryAccount account;
    private int rowLimit;
    private int rowCount;
    private long fixedBytes;
    private long textBytes;

    RowBuffer(List<ColumnDefinition> columns, int partitionRows, MemoryBudget budget) {
        this.columns = columns;
        this.budget = budget;
        this.partitionRows = partitionRows;
        this.denseRowBytes = columns.stream()
                .mapToLong(column -> ColumnBuffer.fixedBytes(column.type()))
                .sum();
        this.byteLimit = byteLimit(budget);
        this.account = budget.open();
        reset();
    }

    /** The most that the rows of a partition may take as plain vectors, unless it has only one. */
    static long byteLimit(MemoryBudget budget) {
        long memory = Math.min(budget.limitBytes(), MemoryBudget.heapLimitBytes());
        return Math.min(MAX_BYTES, memory / SHARE_OF_MEMORY);
    }

    /** Copies some rows from {@code from} on, and returns how many. None means that the buffer is full. */
    int add(SparseBatch batch, int from) {
        int count = Math.min(batch.rowCount() - from, rowLimit - rowCount);
        int fewest = rowCount == 0 ? 1 : 0;
        while (count > fewest && !hasRoomFor(batch, from, from + count)) {
            count /= 2;
        }
        for (SparseBatch.Values values : batch.columns()) {
            add(values, from, from + count);
        }
        rowCount += count;
        if (rowCount == rowLimit && 2 * fixedBytes <= byteLimit) {
            rowLimit = (int) Math.min(partitionRows, 2L * rowLimit);
        }
        return count;
    }

    private void add(SparseBatch.Values values, int fromRow, int toRow) {
        int from = countBefore(values, fromRow);
        int count = countBefore(values, toRow) - from;
        if (count == 0) {
            return;
        }
        ColumnBuffer buffer = buffers.get(values.column());
        fixedBytes -= buffer.fixedBytes();
        textBytes -= buffer.textBytes();
        int[] rows = values.rows();
        if (rows == null) {
            buffer.add(values.vector(), from, count, rowCount);
        } else {
            buffer.add(values.vector(), rows, from, count, rowCount - fromRow);
        }
        fixedBytes += buffer.fixedBytes();
        textBytes += buffer.textBytes();
    }

    private static int countBefore(SparseBatch.Values values, int row) {
        int[] rows = values.rows();
        if (rows == null || row == 0) {
            return Math.min(row, values.count());
        }
        int index = Arrays.binarySearch(rows, 0, values.count(), row);
        return index >= 0 ? index : -index - 1;
    }

    private boolean hasRoomFor(SparseBatch batch, int fromRow, int toRow) {
        long bytes = plainBytes();
        for (SparseBatch.Values values : batch.columns()) {
            int from = countBefore(values, fromRow);
            int to = countBefore(values, toRow);
            bytes += (values.vector() instanceof WideVector ? 2L : 1L) * Long.BYTES * (to - from);
            if (values.vector() instanceof TextVector text) {
                bytes += textBytes(text, from, to);
            }
        }
        return bytes <= byteLimit;
    }

    static long textBytes(TextVector text, int from, int to) {
        long bytes = 0;
        for (int row = from; row < to; row++) {
            bytes += text.isNull(row) ? 0 : text.lengths()[row];
        }
        return bytes;
    }

    long plainBytes() {
        return fixedBytes + textBytes;
    }

    /** What the rows would take with a place for every NULL. */
    long denseBytes() {
        return denseRowBytes * rowCount + textBytes;
    }

    int rowCount() {
        return rowCount;
    }

    boolean hasAllItsRows() {
        return rowCount == rowLimit;
    }

    /** How many rows of about this size it takes, with an eighth to spare for longer ones. */
    int roomFor(long bytesPerRow) {
        return Math.clamp(byteLimit / 8 * 7 / bytesPerRow, 1, rowLimit);
    }

    List<ColumnDefinition> columns() {
        return columns;
    }

    /** The values of one of its columns, with a place for every NULL. */
    Vector vector(ColumnDefinition column) {
        return buffers.get(columns.stream().map(ColumnDefinition::id).toList().indexOf(column.id()))
                .toVector(rowCount);
    }

    ColumnBuffer column(int index) {
        return buffers.get(index);
    }

    /** The rows with a place for every NULL. */
    Batch rows() {
        return new Batch(
                buffers.stream().map(buffer -> buffer.toVector(rowCount)).toList(), rowCount);
    }

    /** Empties the buffer. It keeps its memory, unless that has piled up because other columns were full each time. */
    void reset() {
        if (buffers.isEmpty() || account.bytes() > 2 * plainBytes()) {
            account.close();
            account = budget.open();
            buffers.clear();
            columns.forEach(column -> buffers.add(new ColumnBuffer(column.type(), account)));
        }
        buffers.forEach(ColumnBuffer::reset);
        // Vectors grow in powers of two, so any other limit would leave them partly unused. Sparse rows raise it.
        rowLimit = Math.clamp(Long.highestOneBit(byteLimit / Math.max(1, denseRowBytes)), 1, partitionRows);
        rowCount = 0;
        fixedBytes = 0;
        textBytes = 0;
    }

    @Override
    public void close() {
        account.close();
    }
}
