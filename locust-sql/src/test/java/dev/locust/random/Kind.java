package dev.locust.random;

/** The types that tables and terms are drawn from, each with the name that both engines know it by. */
enum Kind {
    BOOLEAN,
    BIGINT,
    DOUBLE,
    DECIMAL,
    TEXT,
    DATE,
    TIMESTAMP,
    TIMESTAMP_NS,
    INTERVAL
}
