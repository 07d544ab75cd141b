package dev.locust.api;

/** A column's type without its parameters; {@link ColumnInfo#typeName} has those. */
public enum SqlType {
    BOOLEAN,
    BIGINT,
    DOUBLE,
    DECIMAL,
    TEXT,
    DATE,
    TIMESTAMP,
    INTERVAL
}
