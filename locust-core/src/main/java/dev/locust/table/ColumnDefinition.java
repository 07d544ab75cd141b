package dev.locust.table;

import dev.locust.type.Type;

/**
 * A column of a table.
 *
 * @param id permanent and never reused within the table; partitions name their columns by it
 * @param isInferred whether its type came from a file and not from a declaration, so that a load may widen it
 */
public record ColumnDefinition(int id, String name, Type type, boolean isInferred) {
    /** The hidden column that numbers rows in load order. A row keeps its rowid when it is updated. */
    public static final ColumnDefinition ROWID = new ColumnDefinition(-1, "rowid", Type.BIGINT);

    /**
     * The column, unknown to SQL, by which deletes name rows. Addresses are never reused, and rise along a table unless
     * its {@link Organization#movesRows organization moves rows}. A row keeps its address when it moves to another
     * partition, and gets a new one when it is updated.
     */
    public static final ColumnDefinition ADDRESS = new ColumnDefinition(-2, "address", Type.BIGINT);

    /**
     * What a load that moves rows stores in place of their rowids, which it learns only at its commit: how far each is
     * from the partition's {@link Partition#firstRowId}.
     */
    public static final ColumnDefinition ROWID_OFFSET = new ColumnDefinition(-3, "rowid offset", Type.BIGINT);

    /** Numbers the stored rows in the order of one scan. No partition has it: see {@link PartitionColumns}. */
    public static final ColumnDefinition POSITION = new ColumnDefinition(-4, "position", Type.BIGINT);

    /** A declared column. */
    public ColumnDefinition(int id, String name, Type type) {
        this(id, name, type, false);
    }
}
