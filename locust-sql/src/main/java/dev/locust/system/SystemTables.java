package dev.locust.system;

import static dev.locust.system.Listing.count;
import static dev.locust.system.Listing.text;

import dev.locust.bind.scope.SystemSchema;
import dev.locust.format.Reject;
import dev.locust.plan.Plan;
import dev.locust.runtime.MemoryBudget;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import dev.locust.table.Periods;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.table.View;
import dev.locust.type.Field;
import dev.locust.type.Type;
import dev.locust.view.state.StateInfo;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tables of the {@code system} schema as one statement sees them. Their rows are made when it names them. */
public record SystemTables(
        Snapshot snapshot,
        Activity activity,
        MemoryBudget budget,
        List<Reject> skipped,
        Supplier<List<StateInfo>> states)
        implements SystemSchema {
    private static final Map<String, Function<SystemTables, Listing>> TABLES = new TreeMap<>(Map.of(
            "tables",
            SystemTables::tables,
            "views",
            SystemTables::views,
            "view_states",
            SystemTables::viewStates,
            "columns",
            SystemTables::columns,
            "partitions",
            SystemTables::partitions,
            "queries",
            SystemTables::queries,
            "rejects",
            SystemTables::rejects,
            "memory",
            SystemTables::memory));

    @Override
    public Set<String> names() {
        return Collections.unmodifiableSet(TABLES.keySet());
    }

    @Override
    public Plan.@Nullable Values read(String name) {
        Function<SystemTables, Listing> table = TABLES.get(name);
        return table == null ? null : table.apply(this).values();
    }

    private Listing tables() {
        Listing rows = new Listing(
                text("table_name"),
                count("column_count"),
                count("row_count"),
                count("partition_count"),
                count("bytes"),
                text("partition_by"),
                text("order_by"),
                new Field("ttl", Type.INTERVAL),
                new Field("materialized", Type.BOOLEAN));
        for (Table table : snapshot.tables()) {
            Clauses clauses = new Clauses(table.schema());
            rows.add(
                    table.name(),
                    (long) table.columns().size(),
                    table.rowCount(),
                    (long) table.partitions().size(),
                    table.sizeBytes(),
                    clauses.partitionBy(),
                    clauses.orderBy(),
                    table.schema().organization().timeToLive(),
                    table.schema().definition() == null ? 0L : 1L);
        }
        return rows;
    }

    private Listing views() {
        Listing rows = new Listing(
                text("view_name"), count("column_count"), text("sql"), new Field("materialized", Type.BOOLEAN));
        snapshot.views()
                .forEach(view -> rows.add(view.name(), (long) view.fields().size(), view.sql(), 0L));
        for (Table table : snapshot.tables()) {
            View view = table.schema().definition();
            if (view != null) {
                rows.add(table.name(), (long) view.fields().size(), view.sql(), 1L);
            }
        }
        return rows;
    }

    private Listing viewStates() {
        Listing rows =
                new Listing(text("state"), text("views"), count("view_count"), count("row_count"), count("bytes"));
        for (StateInfo state : states.get()) {
            rows.add(
                    state.name(),
                    String.join(", ", state.views()),
                    (long) state.views().size(),
                    state.rows(),
                    state.bytes());
        }
        return rows;
    }

    private Listing columns() {
        Listing rows =
                new Listing(text("table_name"), text("column_name"), count("position"), text("type"), count("bytes"));
        for (Table table : snapshot.tables()) {
            long position = 0;
            for (ColumnDefinition column : table.columns()) {
                long bytes = table.partitions().stream()
                        .mapToLong(partition -> partition.sizeBytes(column))
                        .sum();
                rows.add(table.name(), column.name(), ++position, column.type().toString(), bytes);
            }
        }
        for (View view : snapshot.views()) {
            long position = 0;
            for (Field field : view.fields()) {
                rows.add(view.name(), field.name(), ++position, field.type().toString(), null);
            }
        }
        return rows;
    }

    private Listing partitions() {
        Listing rows = new Listing(
                text("table_name"),
                count("position"),
                count("row_count"),
                count("deleted_rows"),
                new Field("buffered", Type.BOOLEAN),
                count("bytes"),
                new Field("period", Type.TIMESTAMP));
        for (Table table : snapshot.tables()) {
            long position = 0;
            Periods periods = Periods.of(table.schema());
            for (Partition partition : table.partitions()) {
                rows.add(
                        table.name(),
                        ++position,
                        (long) partition.liveRowCount(),
                        (long) partition.rowCount() - partition.liveRowCount(),
                        partition.isBuffered() ? 1L : 0L,
                        partition.sizeBytes(),
                        periods == null ? null : periods.start(periods.of(partition)));
            }
        }
        return rows;
    }

    private Listing queries() {
        Listing rows = new Listing(
                count("query_id"),
                count("session_id"),
                text("client"),
                text("sql"),
                new Field("started", Type.TIMESTAMP),
                count("elapsed_ms"),
                new Field("progress", Type.DOUBLE),
                count("scanned_rows"),
                count("memory_bytes"));
        for (Activity.Running query : activity.running()) {
            String client = query.client().description();
            rows.add(
                    query.id(),
                    query.client().sessionId(),
                    client.isEmpty() ? null : client,
                    query.text(),
                    ChronoUnit.MILLIS.between(Instant.EPOCH, query.start()) * 1000,
                    TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - query.startNanos()),
                    query.context().progress().fraction(),
                    query.context().progress().scannedRows(),
                    query.context().memory().statementBytes());
        }
        return rows;
    }

    private Listing rejects() {
        Listing rows = new Listing(text("file"), count("line"), text("column_name"), text("error"), text("text"));
        skipped.forEach(row -> rows.add(row.file(), row.line(), row.column(), row.error(), row.text()));
        return rows;
    }

    private Listing memory() {
        Listing rows = new Listing(
                count("limit_bytes"),
                count("used_bytes"),
                count("stored_bytes"),
                count("working_bytes"),
                count("working_limit_bytes"));
        long stored = budget.storedBytes();
        long used = Math.max(stored, budget.usedBytes());
        rows.add(
                budget.limitBytes(),
                used,
                stored,
                used - stored,
                Math.min(budget.limitBytes() - stored, MemoryBudget.heapLimitBytes()));
        return rows;
    }
}
