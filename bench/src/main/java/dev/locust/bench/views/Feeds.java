package dev.locust.bench.views;

import dev.locust.bench.data.HeldTable;
import dev.locust.bench.engine.Feed;
import dev.locust.bench.engine.GrowingEngine;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Creates a schedule's tables and plain views in an engine, and takes its commits there. */
final class Feeds implements AutoCloseable {
    private final Map<HeldTable, Feed> byTable = new HashMap<>();

    Feeds(GrowingEngine engine, Schedule schedule) {
        schedule.tables().forEach(table -> byTable.put(table, engine.create(table.source())));
        schedule.schema().views().forEach(view -> engine.run("CREATE VIEW " + view));
    }

    void commit(Commit commit) {
        Objects.requireNonNull(byTable.get(commit.table()))
                .commit(sink -> commit.table().writeTo(sink, commit.from(), commit.to()));
    }

    @Override
    public void close() {
        byTable.values().forEach(Feed::close);
    }
}
