package dev.locust.view;

import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.table.View;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a materialized view depends on.
 *
 * @param columns by the ids of their tables
 * @param views the ordinary ones, however indirectly it reads them
 */
record Reads(Map<Long, Set<ColumnDefinition>> columns, Set<View> views) {
    static Reads of(View definition, Plan plan, Snapshot snapshot) {
        Reads reads = new Reads(new HashMap<>(), new HashSet<>());
        reads.addInputs(definition, snapshot);
        for (Plan node : Plans.nodesOf(plan)) {
            if (node instanceof Plan.Scan scan) {
                reads.columns
                        .computeIfAbsent(scan.table().id(), _ -> new HashSet<>())
                        .addAll(scan.columns());
            }
        }
        return reads;
    }

    private void addInputs(View reader, Snapshot snapshot) {
        reader.inputs().forEach((name, input) -> {
            boolean isSameTable = input.tableId().isPresent()
                    && snapshot.tableWithId(input.tableId().getAsLong()) != null;
            View view = isSameTable ? null : snapshot.view(name);
            if (isSameTable) {
                columns.putIfAbsent(input.tableId().getAsLong(), new HashSet<>());
            } else if (view != null && views.add(view)) {
                addInputs(view, snapshot);
            }
        });
    }

    @SuppressWarnings("ReferenceEquality") // A table that did not change is the same object.
    boolean differIn(Snapshot before, Snapshot after) {
        return columns.keySet().stream().anyMatch(id -> before.tableWithId(id) != after.tableWithId(id));
    }

    /** What a change of definitions would take away, as in {@code drop table "t"}; or null if nothing. */
    @Nullable
    String brokenBy(Snapshot before, Snapshot after) {
        for (View view : views) {
            View later = after.view(view.name());
            if (!view.equals(later)) {
                return (later == null ? "drop" : "replace") + " view \"" + view.name() + "\"";
            }
        }
        for (Map.Entry<Long, Set<ColumnDefinition>> read : columns.entrySet()) {
            Table earlier = Objects.requireNonNull(before.tableWithId(read.getKey()));
            Table table = after.tableWithId(read.getKey());
            if (table == null) {
                return "drop " + (earlier.schema().definition() == null ? "table" : "materialized view") + " \""
                        + earlier.name() + "\"";
            }
            for (ColumnDefinition column : read.getValue()) {
                ColumnDefinition later =
                        column.id() < 0 ? column : table.schema().columnWithId(column.id());
                if (later == null || !later.type().equals(column.type())) {
                    String name = Objects.requireNonNull(earlier.schema().columnWithId(column.id()))
                            .name();
                    String described = "column \"" + name + "\" of \"" + earlier.name() + "\"";
                    return later == null ? "drop " + described : "change " + described + " to " + later.type();
                }
            }
        }
        return null;
    }
}
