package dev.locust.write;

import dev.locust.operator.sort.Sorter;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import dev.locust.table.Periods;
import dev.locust.table.Table;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the runs of partitions that are worth rewriting as one. Neighbours merge until each has four times the rows of
 * the next, so n small inserts leave about log n partitions and rewrite each row about log n times. In a partitioned
 * table, the neighbours are those of the same period, whatever lies between them.
 */
final class CompactionPlanner {
    private static final int SIZE_RATIO = 4;

    /** A partition is purged once one row in so many is deleted. */
    private static final int PURGE_SHARE = 4;

    /** The decoded values of one column, and the encoder's scratch memory. */
    private static final long WORKING_BYTES_PER_ROW = 40;

    /** A period's partitions below this size always merge, or each of thousands of periods would keep several. */
    private static final int SMALL_ROWS = 1 << 14;

    /** These scan nearly as fast as full partitions, so they merge just once, when they make three quarters of one. */
    private static final int LARGE_ROWS = 1 << 16;

    /** A burst of writes gets the cores to itself until it has left so many partitions. */
    private static final int MAX_WAITING = 128;

    /** A commit takes time for each partition of its table, so the runs of so many periods share one. */
    private static final int MAX_RUNS_AT_ONCE = 256;

    private final Table table;
    private final @Nullable Periods periods;
    private final Predicate<Partition> isResting;
    private final long workingBytesPerRow;

    /** Null if the table has never dropped a column. */
    private final @Nullable Set<Integer> columnIds;

    private final int waitingCount;
    private final int partitionRows;
    private final long maxPlainBytes;
    private final long spareBytes;

    /**
     * Resting partitions are in no run.
     *
     * @param isBusy whether the table is taking rows, in which case its newest large partitions wait
     */
    CompactionPlanner(
            Table table, int partitionRows, MemoryBudget budget, Predicate<Partition> isResting, boolean isBusy) {
        this.waitingCount = isBusy ? MAX_WAITING : 0;
        this.table = table;
        this.periods = Periods.of(table.schema());
        this.isResting = isResting;
        int keyCount = table.schema().organization().order().size();
        this.workingBytesPerRow =
                WORKING_BYTES_PER_ROW + (keyCount == 0 ? 0 : Sorter.BYTES_PER_ROW + 2L * Long.BYTES * keyCount);
        this.columnIds = table.schema().hasDroppedColumns()
                ? table.columns().stream().map(ColumnDefinition::id).collect(Collectors.toSet())
                : null;
        this.partitionRows = partitionRows;
        this.maxPlainBytes = RowBuffer.byteLimit(budget);
        // The other half stays free for statements.
        this.spareBytes = budget.freeBytes() / 2;
    }

    /** The newest first. Those that need more memory than can be spared are left out. */
    List<List<Partition>> runs() {
        if (periods == null) {
            return runsAmong(table.closedPartitions());
        }
        Map<Long, List<Partition>> byPeriod =
                table.closedPartitions().stream().collect(Collectors.groupingBy(periods::of));
        List<List<Partition>> runs = new ArrayList<>();
        for (List<Partition> partitions : byPeriod.values()) {
            List<List<Partition>> ofNeighbours = runsAmong(partitions);
            runs.addAll(
                    ofNeighbours.isEmpty() && partitions.size() > 2
                            ? runsAmong(
                                    partitions.stream().filter(this::isSmall).toList())
                            : ofNeighbours);
        }
        runs.sort(Comparator.comparingLong(run -> -run.getLast().firstAddress()));
        return runs;
    }

    /** As many of the first runs as are rewritten for one commit. Together they take no more than one run may. */
    List<List<Partition>> firstOf(List<List<Partition>> runs) {
        long rows = 0;
        long workingBytes = 0;
        int most = Math.min(runs.size(), periods == null ? 1 : MAX_RUNS_AT_ONCE);
        for (int count = 0; count < most; count++) {
            for (Partition partition : runs.get(count)) {
                rows += partition.liveRowCount();
                workingBytes += workingBytes(partition);
            }
            if (count > 0 && (rows > Catalog.DEFAULT_PARTITION_ROWS || workingBytes > spareBytes)) {
                return runs.subList(0, count);
            }
        }
        return runs.subList(0, most);
    }

    private boolean isSmall(Partition partition) {
        return periods != null && partition.liveRowCount() < Math.min(SMALL_ROWS, partitionRows / 2);
    }

    private List<List<Partition>> runsAmong(List<Partition> partitions) {
        List<List<Partition>> runs = new ArrayList<>();
        for (int end = partitions.size(); end > 0; ) {
            int start = startOfSameTypes(partitions, startOfRun(partitions, end), end);
            if (end - start > 1 || (end > start && isWasteful(partitions.get(start)))) {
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
        int worthwhile = end;
        boolean hasLarge = false;
        for (int start = end; start > 0; start--) {
            Partition previous = partitions.get(start - 1);
            boolean isMuchLarger =
                    !previous.isBuffered() && !isSmall(previous) && previous.liveRowCount() >= SIZE_RATIO * rows;
            rows += previous.liveRowCount();
            plainBytes += liveShare(previous, previous.plainBytes());
            workingBytes += workingBytes(previous);
            if (workingBytes > spareBytes
                    || isResting.test(previous)
                    || (start < end && (isMuchLarger || rows > partitionRows || plainBytes > maxPlainBytes))) {
                break;
            }
            hasLarge |= previous.liveRowCount() >= LARGE_ROWS;
            boolean isNearlyFull = 4 * rows >= 3L * partitionRows || 4 * plainBytes >= 3 * maxPlainBytes;
            if (start == end || !hasLarge || (isNearlyFull && end <= partitions.size() - waitingCount)) {
                worthwhile = start - 1;
            }
        }
        return worthwhile;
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

    /**
     * The new bytes exist on the heap for a moment, and off it too unless they go to a file. One column may have all the
     * text. The old bytes take nothing more, so a table's size has no bearing on what can be rewritten.
     */
    private long workingBytes(Partition partition) {
        int copies = partition.file() == null ? 2 : 1;
        return liveShare(partition, copies * partition.sizeBytes() + 3 * partition.textBytes())
                + workingBytesPerRow * partition.liveRowCount();
    }

    private static long liveShare(Partition partition, long bytes) {
        return bytes * partition.liveRowCount() / partition.rowCount();
    }

    private boolean isWasteful(Partition partition) {
        return partition.isBuffered()
                || partition.deletions().count() * PURGE_SHARE >= partition.rowCount()
                || (columnIds != null
                        && partition.storedColumnIds().stream().anyMatch(id -> id >= 0 && !columnIds.contains(id)));
    }
}
