package dev.locust.write;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.column.BlockReader;
import dev.locust.column.Column;
import dev.locust.column.ColumnEncoder;
import dev.locust.column.Columns;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import dev.locust.runtime.MemoryMeter;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import dev.locust.type.Type;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies the live rows of a run of partitions into one, a column at a time to need little memory. */
final class Rewrite {
    private final List<Partition> run;
    private final int rowCount;
    private final Cancellation cancellation;
    private final MemoryAccount memory;
    private final MemoryMeter working;
    private final Map<Integer, MemorySegment> encoded = new HashMap<>();

    private Rewrite(List<Partition> run, Cancellation cancellation, MemoryAccount memory) {
        this.run = run;
        this.rowCount = run.stream().mapToInt(Partition::liveRowCount).sum();
        this.cancellation = cancellation;
        this.memory = memory;
        this.working = new MemoryMeter(memory);
    }

    /** The rows keep their order, rowids and addresses. The caller holds the result. */
    static Partition of(
            List<Partition> run, List<ColumnDefinition> columns, MemoryBudget budget, Cancellation cancellation) {
        try (MemoryAccount memory = budget.openRevocable(cancellation)) {
            return new Rewrite(run, cancellation, memory).copy(columns, budget);
        }
    }

    private Partition copy(List<ColumnDefinition> columns, MemoryBudget budget) {
        long firstAddress = copyNumbering(ColumnDefinition.ADDRESS);
        long firstRowId = copyNumbering(ColumnDefinition.ROWID);
        long plainBytes = 0;
        for (ColumnDefinition column : columns) {
            plainBytes += RowBuffer.fixedBytes(column.type()) * rowCount + copyColumn(column);
        }
        working.update(0);
        cancellation.check();
        return Partition.of(encoded, rowCount, plainBytes, budget).numberedFrom(firstAddress, firstRowId);
    }

    /** Stores a hidden column unless it counts up, and returns its first value. */
    private long copyNumbering(ColumnDefinition column) {
        LongVector numbers = (LongVector) decode(column);
        long[] values = numbers.values();
        for (int row = 1; row < rowCount; row++) {
            if (values[row] != values[0] + row) {
                encode(column, numbers);
                break;
            }
        }
        return values[0];
    }

    /** Returns the bytes of the column's text. */
    private long copyColumn(ColumnDefinition column) {
        if (run.stream().noneMatch(partition -> partition.storedColumnIds().contains(column.id()))) {
            return 0;
        }
        MemorySegment bytes = run.getFirst().encodedBytes(column);
        if (bytes != null && run.size() == 1 && run.getFirst().rowCount() == rowCount) {
            encoded.put(column.id(), bytes);
            return column.type().equals(Type.TEXT) ? textBytes(decode(column)) : 0;
        }
        Vector values = decode(column);
        encode(column, values);
        return textBytes(values);
    }

    private static long textBytes(Vector values) {
        return values instanceof TextVector text ? text.usedBytes() : 0;
    }

    private Vector decode(ColumnDefinition definition) {
        working.update(RowBuffer.fixedBytes(definition.type()) * rowCount);
        Vector values = Vector.of(definition.type(), rowCount);
        Vector block = Vector.of(definition.type(), Column.BLOCK_ROWS);
        Selection live = new Selection();
        int at = 0;
        for (Partition partition : run) {
            Column column = partition.column(definition);
            BlockReader reader = Columns.newReader(column);
            for (int index = 0; index < Column.blocksFor(column.rowCount()); index++) {
                cancellation.check();
                live.selectAll(Column.rowsInBlock(column.rowCount(), index));
                partition.deletions().dropFrom(live, index);
                if (live.count() > 0) {
                    Columns.readBlock(column, reader, index, block);
                    values.append(block, live, at);
                    at += live.count();
                    working.update(values.sizeBytes());
                }
            }
        }
        return values;
    }

    private void encode(ColumnDefinition column, Vector values) {
        working.update(values.sizeBytes() + ColumnEncoder.scratchBytes(values, rowCount));
        MemorySegment bytes = ColumnEncoder.encode(column.type(), values, rowCount);
        working.update(0);
        memory.charge(bytes.byteSize());
        encoded.put(column.id(), bytes);
    }
}
