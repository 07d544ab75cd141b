package dev.locust.table;

import dev.locust.column.Column;
import dev.locust.column.Columns;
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
    private final long firstPosition;
    private final @Nullable Column[] opened;
    private final @Nullable Range[] ranges;

    /** For those that want no {@link ColumnDefinition#POSITION}, or do not care where it starts. */
    public PartitionColumns(Partition partition, List<ColumnDefinition> definitions) {
        this(partition, definitions, 0);
    }

    /** @param firstPosition the stored rows that the scan meets before these */
    public PartitionColumns(Partition partition, List<ColumnDefinition> definitions, long firstPosition) {
        this.firstPosition = firstPosition;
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
            column = isPosition(index)
                    ? Columns.ascending(firstPosition, partition.rowCount())
                    : partition.column(definitions.get(index));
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
            range = partition.isBuffered() || isPosition(index)
                    ? get(index).range()
                    : partition.range(definitions.get(index));
            ranges[index] = range;
        }
        return range;
    }

    public boolean ascends(int index) {
        return isPosition(index) || partition.ascends(definitions.get(index));
    }

    private boolean isPosition(int index) {
        return definitions.get(index).id() == ColumnDefinition.POSITION.id();
    }
}
