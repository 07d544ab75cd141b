package dev.locust.table;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.column.BlockReader;
import dev.locust.column.Column;
import dev.locust.column.Columns;
import dev.locust.runtime.MemoryBudget;
import dev.locust.type.Range;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out a partition's deletions. Each method returns a version for the caller to hold, or null if no row is left. */
final class RowRemoval {
    private RowRemoval() {}

    static @Nullable Partition delete(Partition partition, Addresses doomed, MemoryBudget budget) {
        if (doomed.containsAllBelow(partition.lastAddress() + 1)) {
            return null;
        }
        if (!doomed.mayOverlap(partition.firstAddress(), partition.lastAddress())) {
            partition.retain();
            return partition;
        }
        Deletions.Builder deletions = new Deletions.Builder(partition.deletions(), partition.rowCount());
        if (partition.stores(ColumnDefinition.ADDRESS)) {
            findStored(partition.column(ColumnDefinition.ADDRESS), doomed, deletions);
        } else {
            findCounted(partition, doomed, deletions);
        }
        return partition.with(deletions, budget);
    }

    private static void findCounted(Partition partition, Addresses doomed, Deletions.Builder deletions) {
        long[] found = new long[Batch.WORDS];
        for (int block = 0; block < Column.blocksFor(partition.rowCount()); block++) {
            long first = partition.firstAddress() + (long) block * Column.BLOCK_ROWS;
            if (doomed.mayOverlap(first, first + Column.BLOCK_ROWS - 1)) {
                doomed.findAmong(first, Column.rowsInBlock(partition.rowCount(), block), found);
                deletions.add(block, found);
            }
        }
    }

    private static void findStored(Column addresses, Addresses doomed, Deletions.Builder deletions) {
        long[] found = new long[Batch.WORDS];
        BlockReader reader = Columns.newReader(addresses);
        LongVector values = new LongVector(Column.BLOCK_ROWS);
        for (int block = 0; block < Column.blocksFor(addresses.rowCount()); block++) {
            Range zone = addresses.zoneRange(block / Column.ZONE_BLOCKS);
            if (doomed.mayOverlap(zone.min(), zone.max())) {
                reader.read(block, values);
                doomed.findAmong(values.values(), Column.rowsInBlock(addresses.rowCount(), block), found);
                deletions.add(block, found);
            }
        }
    }

    /**
     * Deletes from a copy of the live rows of {@code originals} those that have been deleted since it was begun.
     *
     * @param current the present versions of the originals, by their first address; those with no row left are absent
     */
    static @Nullable Partition carryOver(
            List<Partition> originals, Map<Long, Partition> current, Partition copy, MemoryBudget budget) {
        if (originals.stream().noneMatch(original -> current.containsKey(original.firstAddress()))) {
            return null;
        }
        Addresses deleted = new Addresses();
        for (Partition original : originals) {
            Partition now = current.get(original.firstAddress());
            if (now == null || now.liveRowCount() != original.liveRowCount()) {
                addDeletedSince(original, now, deleted);
            }
        }
        return delete(copy, deleted, budget);
    }

    private static void addDeletedSince(Partition original, @Nullable Partition now, Addresses deleted) {
        BlockReader reader = Columns.newReader(original.column(ColumnDefinition.ADDRESS));
        LongVector addresses = new LongVector(Column.BLOCK_ROWS);
        long[] gone = new long[Column.BLOCK_ROWS];
        for (int block = 0; block < Column.blocksFor(original.rowCount()); block++) {
            int count = 0;
            for (int i = 0; i < Column.rowsInBlock(original.rowCount(), block); i++) {
                int row = block * Column.BLOCK_ROWS + i;
                if ((now == null || now.deletions().contains(row))
                        && !original.deletions().contains(row)) {
                    if (count == 0) {
                        reader.read(block, addresses);
                    }
                    gone[count++] = addresses.values()[i];
                }
            }
            deleted.add(gone, count);
        }
    }
}
