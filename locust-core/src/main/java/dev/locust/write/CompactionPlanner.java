package dev.locust.write;

import dev.locust.runtime.MemoryBudget;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import dev.locust.table.Table;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the runs of neighbouring partitions that are worth rewriting as one. Neighbours merge until each has four
 * times the rows of the next, so n small inserts leave about log n partitions and rewrite each row about log n times.
 */
final class CompactionPlanner {
    private static final int SIZE_RATIO = 4;

    /** A partition is purged once one row in so many is deleted. */
    private static final int PURGE_SHARE = 4;

    /** The decoded values of one column, and the encoder's scratch memory. */
    private static final long WORKING_BYTES_PER_ROW = 40;

    private final Table table;
    private final int partitionRows;
    private final long maxPlainBytes;
    private final long spareBytes;

    CompactionPlanner(Table table, int partitionRows, MemoryBudget budget) {
        this.table = table;
        this.partitionRows = partitionRows;
        this.maxPlainBytes = RowBuffer.byteLimit(budget);
        // The other half stays free for statements.
        this.spareBytes = budget.freeBytes() / 2;
    }

    /** The newest first. Those that need more memory than can be spared are left out. */
    List<List<Partition>> runs() {
        List<Partition> partitions = table.closedPartitions();
        Set<Integer> columnIds = table.schema().hasDroppedColumns()
                ? table.columns().stream().map(ColumnDefinition::id).collect(Collectors.toSet())
                : null;
        List<List<Partition>> runs = new ArrayList<>();
        for (int end = partitions.size(); end > 0; ) {
            int start = startOfSameTypes(partitions, startOfRun(partitions, end), end);
            if (end - start > 1 || (end > start && isWasteful(partitions.get(start), columnIds))) {
                runs.add(partitions.subList(start, end));
            }
            end = Math.min(start, end - 1);
        }
        return runs;
    }

    private int startOfRun(List<Partition> partitions, int end) {
        long rows = 0;
        long plainBytes = 0;
        long workingBytes = 0;
        for (int start = end; start > 0; start--) {
            Partition previous = partitions.get(start - 1);
            boolean isMuchLarger = !previous.isBuffered() && previous.liveRowCount() >= SIZE_RATIO * rows;
            rows += previous.liveRowCount();
            plainBytes += liveShare(previous, previous.plainBytes());
            workingBytes += workingBytes(previous);
            if (workingBytes > spareBytes
                    || (start < end && (isMuchLarger || rows > partitionRows || plainBytes > maxPlainBytes))) {
                return start;
            }
        }
        return 0;
    }

    /** Values keep their stored type until their column is TEXT, so a run ends where a column was widened. */
    private int startOfSameTypes(List<Partition> partitions, int earliest, int end) {
        if (end - earliest < 2) {
            return earliest;
        }
        Map<Integer, Type> types = new HashMap<>();
        for (int start = end; start > earliest; start--) {
            Partition previous = partitions.get(start - 1);
            for (int id : previous.storedColumnIds()) {
                ColumnDefinition column = table.schema().columnWithId(id);
                Type stored = column == null || column.type().equals(Type.TEXT) ? null : previous.storedType(id);
                if (stored != null && !stored.equals(types.computeIfAbsent(id, _ -> stored))) {
                    return start;
                }
            }
        }
        return earliest;
    }

    /** The new bytes exist on and off the heap for a moment, and one column may have all the text. */
    private static long workingBytes(Partition partition) {
        return liveShare(partition, 2 * partition.sizeBytes() + 3 * partition.textBytes())
                + WORKING_BYTES_PER_ROW * partition.liveRowCount();
    }

    private static long liveShare(Partition partition, long bytes) {
        return bytes * partition.liveRowCount() / partition.rowCount();
    }

    /** The ids are those of the table's columns, or null if it has never dropped one. */
    private static boolean isWasteful(Partition partition, @Nullable Set<Integer> columnIds) {
        return partition.isBuffered()
                || partition.deletions().count() * PURGE_SHARE >= partition.rowCount()
                || (columnIds != null
                        && partition.storedColumnIds().stream().anyMatch(id -> id >= 0 && !columnIds.contains(id)));
    }
}
