package dev.locust.http.influx;

import org.jspecify.annotations.Nullable;

/** The unit of a request's timestamps. */
public enum Precision {
    NANOSECONDS(1),
    MICROSECONDS(1_000),
    MILLISECONDS(1_000_000),
    SECONDS(1_000_000_000),
    MINUTES(60_000_000_000L),
    HOURS(3_600_000_000_000L);

    final long nanos;

    Precision(long nanos) {
        this.nanos = nanos;
    }

    /** By its spelling in either version of InfluxDB's API. */
    public static @Nullable Precision named(String name) {
        return switch (name) {
            case "", "n", "ns" -> NANOSECONDS;
            case "u", "us", "µ" -> MICROSECONDS;
            case "ms" -> MILLISECONDS;
            case "s" -> SECONDS;
            case "m" -> MINUTES;
            case "h" -> HOURS;
            default -> null;
        };
    }
}
