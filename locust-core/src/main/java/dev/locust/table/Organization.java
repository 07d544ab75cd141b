package dev.locust.table;

import dev.locust.type.CalendarUnit;
import dev.locust.type.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a table lays out and keeps its rows: its PARTITION BY, ORDER BY and TTL. Columns are named by their ids.
 *
 * @param order what the rows of each encoded partition are sorted by
 * @param timeToLive how long after its end a period is kept; only with a partitioning
 */
public record Organization(
        @Nullable Partitioning partitioning,
        List<Key> order,
        @Nullable Interval timeToLive) {
    public static final Organization NONE = new Organization(null, List.of(), null);

    /** No partition has times from two periods of this unit, which is an hour, a day, a month or a year. */
    public record Partitioning(CalendarUnit unit, int columnId) {}

    /** A column of the ORDER BY. */
    public record Key(int columnId, boolean descending, boolean nullsFirst) {}

    public Organization {
        order = List.copyOf(order);
    }

    /** Whether rows may be stored in another order than they came in. */
    public boolean movesRows() {
        return partitioning != null || !order.isEmpty();
    }

    public boolean names(int columnId) {
        return (partitioning != null && partitioning.columnId() == columnId)
                || order.stream().anyMatch(key -> key.columnId() == columnId);
    }

    public Organization withTimeToLive(@Nullable Interval changed) {
        return new Organization(partitioning, order, changed);
    }
}
