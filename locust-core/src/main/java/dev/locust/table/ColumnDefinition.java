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
     * The column, unknown to SQL, by which deletes name rows. Addresses rise along a table and are never reused. A row
     * keeps its address when it moves to another partition, and gets a new one when it is updated.
     */
    public static final ColumnDefinition ADDRESS = new ColumnDefinition(-2, "address", Type.BIGINT);

    /** A declared column. */
    public ColumnDefinition(int id, String name, Type type) {
        this(id, name, type, false);
    }
}
