package dev.locust.table;

import dev.locust.type.Type;

/**
 * A column of a table.
 *
 * @param id permanent and never reused within the table; partitions name their columns by it
 */
public record ColumnDefinition(int id, String name, Type type) {
    /** The hidden column that numbers rows in load order. */
    public static final ColumnDefinition ROWID = new ColumnDefinition(-1, "rowid", Type.BIGINT);
}
