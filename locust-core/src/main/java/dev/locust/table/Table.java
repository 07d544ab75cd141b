package dev.locust.table;

import java.util.ArrayList;
import java.util.List;

/** A table as one snapshot sees it. A change makes a new version, which its maker holds and must {@link #release}. */
public final class Table {
    private final Object identity;
    private final String name;
    private final List<ColumnDefinition> columns;
    private final List<Partition> partitions;
    private final long nextRowId;
    private final long rowCount;
    private final Holders holders;

    /** A new table with no rows. */
    public Table(String name, List<ColumnDefinition> columns) {
        this(new Object(), name, List.copyOf(columns), List.of(), 0);
    }

    private Table(
            Object identity, String name, List<ColumnDefinition> columns, List<Partition> partitions, long nextRowId) {
        this.identity = identity;
        this.name = name;
        this.columns = columns;
        this.partitions = List.copyOf(partitions);
        this.nextRowId = nextRowId;
        this.rowCount = partitions.stream().mapToLong(Partition::rowCount).sum();
        this.holders = new Holders(() -> partitions().forEach(Partition::release));
        partitions.forEach(Partition::retain);
    }

    public String name() {
        return name;
    }

    public List<ColumnDefinition> columns() {
        return columns;
    }

    /** In the order of their rowids. None is empty. */
    public List<Partition> partitions() {
        return partitions;
    }

    public long rowCount() {
        return rowCount;
    }

    public long sizeBytes() {
        return partitions.stream().mapToLong(Partition::sizeBytes).sum();
    }

    /** False for a table that merely has the same name, because this one was dropped and another created. */
    public boolean isVersionOf(Table other) {
        return identity.equals(other.identity);
    }

    /** A version with more rows, which get the next rowids. */
    public Table withAppended(List<Partition> added) {
        List<Partition> all = new ArrayList<>(partitions);
        long rowId = nextRowId;
        for (Partition partition : added) {
            all.add(partition.numberedFrom(rowId));
            rowId += partition.rowCount();
        }
        return new Table(identity, name, columns, all, rowId);
    }

    /** A version in which one partition stands for the last {@code count}, with their rows and rowids. */
    public Table withMergedTail(int count, Partition merged) {
        int kept = partitions.size() - count;
        List<Partition> all = new ArrayList<>(partitions.subList(0, kept));
        all.add(merged.numberedFrom(partitions.get(kept).firstRowId()));
        return new Table(identity, name, columns, all, nextRowId);
    }

    void retain() {
        holders.retain();
    }

    /** Gives up the maker's hold on this version. */
    public void release() {
        holders.release();
    }

    @Override
    public String toString() {
        return name;
    }
}
