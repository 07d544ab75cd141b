package dev.locust.api;

/**
 * A column of a table or of a result.
 *
 * @param typeName the type as SQL spells it, such as {@code DECIMAL(15,2)} or {@code TIMESTAMP(9)}
 */
public record ColumnInfo(String name, SqlType type, String typeName) {}
