package dev.locust.table;

import dev.locust.column.Column;
import dev.locust.type.Range;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a scan wants of one partition. Each is opened when first asked for, since that reads a stored one
 * from its file. Safe for many threads.
 */
public final class PartitionColumns {
    private final Partition partition;
    private final List<ColumnDefinition> definitions;
    private final @Nullable Column[] opened;
    private final @Nullable Range[] ranges;

    public PartitionColumns(Partition partition, List<ColumnDefinition> definitions) {
        this.partition = partition;
        this.definitions = definitions;
        this.opened = new Column[definitions.size()];
        this.ranges = new Range[definitions.size()];
    }

    public Partition partition() {
        return partition;
    }

    public synchronized Column get(int index) {
        Column column = opened[index];
        if (column == null) {
            column = partition.column(definitions.get(index));
            opened[index] = column;
        }
        return column;
    }

    /** The place of a column that {@link #get} returned. */
    public synchronized int indexOf(Column column) {
        return Arrays.asList(opened).indexOf(column);
    }

    /** Threads may race to fill in the same immutable value. */
    public Range range(int index) {
        Range range = ranges[index];
        if (range == null) {
            range = partition.isBuffered() ? get(index).range() : partition.range(definitions.get(index));
            ranges[index] = range;
        }
        return range;
    }

    public boolean ascends(int index) {
        return partition.ascends(definitions.get(index));
    }
}
