package dev.locust.write;

import dev.locust.batch.Vector;
import dev.locust.column.Columns;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import dev.locust.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges a table's last partitions until each has at least twice the rows of the next. So n small inserts leave about
 * log n partitions, and rewrite each row about log n times.
 */
final class TailMerger {
    /** Bounds how long one commit makes the others wait. */
    private static final long MAX_PLAIN_BYTES = 64L << 20;

    private TailMerger() {}

    /** A new version of the table, or null if there is nothing to merge or no memory to do it in. */
    static @Nullable Table merge(Table table, int partitionRows, MemoryBudget budget) {
        List<Partition> tail = tail(table.partitions(), partitionRows, budget);
        if (tail.size() < 2) {
            return null;
        }
        Partition merged;
        try {
            merged = rewrite(table.columns(), tail, budget);
        } catch (LocustException e) {
            if (e.code() == ErrorCode.OUT_OF_MEMORY) {
                return null;
            }
            throw e;
        }
        try {
            return table.withMergedTail(tail.size(), merged);
        } finally {
            merged.release();
        }
    }

    private static List<Partition> tail(List<Partition> partitions, int partitionRows, MemoryBudget budget) {
        long byteLimit = Math.min(MAX_PLAIN_BYTES, RowBuffer.byteLimit(budget));
        int first = partitions.size();
        long rows = 0;
        long bytes = 0;
        for (Partition previous : partitions.reversed()) {
            boolean isMuchLarger = rows > 0 && previous.rowCount() >= 2 * rows;
            rows += previous.rowCount();
            bytes += previous.plainBytes();
            if (isMuchLarger || rows > partitionRows || bytes > byteLimit) {
                break;
            }
            first--;
        }
        return partitions.subList(first, partitions.size());
    }

    /** Decodes one column at a time, to need little memory. */
    private static Partition rewrite(List<ColumnDefinition> columns, List<Partition> tail, MemoryBudget budget) {
        int rowCount = tail.stream().mapToInt(Partition::rowCount).sum();
        try (PartitionEncoder encoder = new PartitionEncoder(columns, rowCount, budget);
                MemoryAccount decoded = budget.open()) {
            for (int column = 0; column < columns.size(); column++) {
                Vector values = Vector.of(columns.get(column).type(), rowCount);
                int at = 0;
                for (Partition partition : tail) {
                    Columns.decode(partition.column(columns.get(column)), values, at);
                    at += partition.rowCount();
                    decoded.charge(values.sizeBytes() - decoded.bytes());
                }
                encoder.encode(column, values);
            }
            return encoder.build(tail.stream().mapToLong(Partition::plainBytes).sum());
        }
    }
}
