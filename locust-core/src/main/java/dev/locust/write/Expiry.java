package dev.locust.write;

import dev.locust.table.Periods;
import dev.locust.table.Table;
import dev.locust.type.Interval;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Deletes the periods that have outlived their table's TTL. */
final class Expiry {
    private final Catalog catalog;
    private final Clock clock;

    Expiry(Catalog catalog, Clock clock) {
        this.catalog = catalog;
        this.clock = clock;
    }

    /** The change that is due for a table of an open snapshot, if any. */
    TableChange.@Nullable Expire due(Table table) {
        Periods periods = Periods.of(table.schema());
        Interval timeToLive = table.schema().organization().timeToLive();
        if (periods == null || timeToLive == null) {
            return null;
        }
        long firstKept = periods.firstKept(timeToLive, clock.instant());
        return table.partitions().stream().anyMatch(partition -> periods.of(partition) < firstKept)
                ? new TableChange.Expire(table, firstKept)
                : null;
    }

    /**
     * Takes a turn as DELETE does, so that no statement finds its rows gone. Returns false if the turn did not come in
     * time.
     */
    boolean tryCommit(TableChange.Expire change, Duration patience) {
        try (TableTurns.Turn turn = catalog.turns().enqueue(change.table().name())) {
            if (!turn.awaitAtMost(patience)) {
                return false;
            }
            catalog.commit(List.of(change), Map.of(), catalog.backgroundContext());
            return true;
        }
    }
}
