package dev.locust.bench.data;

import java.util.List;

/**
 * A column, with the hints that a careful user would give a peer. Locust gets none of them.
 *
 * @param values all the values of an ENUM, in ascending order
 */
public record DataColumn(String name, Kind kind, List<String> values) {
    /** The narrowest type that holds the column. */
    public enum Kind {
        TINYINT,
        SMALLINT,
        INTEGER,
        BIGINT,
        DOUBLE,
        /** DECIMAL(15,2). */
        MONEY,
        TEXT,
        ENUM,
        DATE,
        TIMESTAMP
    }

    public static DataColumn of(String name, Kind kind) {
        return new DataColumn(name, kind, List.of());
    }

    public static DataColumn ofEnum(String name, List<String> values) {
        return new DataColumn(
                name, Kind.ENUM, values.stream().distinct().sorted().toList());
    }
}
