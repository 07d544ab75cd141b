package dev.locust.http.influx;

/** What a value is. Of the numbers, each takes the place of those before it when a field has both. */
enum Kind {
    BOOLEAN("BOOLEAN", "a boolean"),
    STRING("TEXT", "text"),
    INTEGER("BIGINT", "a number"),

    /** An unsigned integer of 2<sup>63</sup> or more. */
    HUGE_INTEGER("DECIMAL(20,0)", "a number"),

    FLOAT("DOUBLE", "a number");

    final String typeName;
    final String description;

    Kind(String typeName, String description) {
        this.typeName = typeName;
        this.description = description;
    }

    boolean isNumber() {
        return compareTo(INTEGER) >= 0;
    }
}
