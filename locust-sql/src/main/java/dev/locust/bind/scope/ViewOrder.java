package dev.locust.bind.scope;

import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.SortKey;
import dev.locust.table.Organization;
import dev.locust.table.Schema;
import dev.locust.table.View;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The order of a materialized view. Its rows are stored in no order, and sorted when they are read. */
public final class ViewOrder {
    private ViewOrder() {}

    /** The keys by which a query's result is sorted, up to the first that is not one of its columns. */
    public static List<Organization.Key> of(Plan query) {
        Map<Integer, Organization.Key> firsts = new LinkedHashMap<>();
        for (SortKey key : keysOf(query)) {
            firsts.putIfAbsent(key.column(), new Organization.Key(key.column(), key.descending(), key.nullsFirst()));
        }
        return List.copyOf(firsts.values());
    }

    private static List<SortKey> keysOf(Plan plan) {
        return switch (plan) {
            case Plan.Sort sort -> Plans.concat(sort.keys(), keysOf(sort.input()));
            case Plan.Filter _, Plan.Limit _, Plan.NumberRows _ ->
                keysOf(plan.inputs().getFirst());
            case Plan.Shared shared -> keysOf(shared.plan());
            case Plan.Project project ->
                keysOf(project.input()).stream()
                        .map(key -> new SortKey(
                                project.expressions()
                                        .indexOf(Expressions.column(
                                                project.input().fields(), key.column())),
                                key.descending(),
                                key.nullsFirst()))
                        .takeWhile(key -> key.column() >= 0)
                        .toList();
            default -> List.of();
        };
    }

    /** The scan's rows, sorted if they are those of a materialized view with an order. */
    static Plan restore(Plan.Scan scan) {
        Schema schema = scan.table().schema();
        View view = schema.definition();
        if (view == null) {
            return scan;
        }
        List<SortKey> keys = new ArrayList<>();
        for (Organization.Key key : view.order()) {
            int place = scan.columns().indexOf(schema.columns().get(key.columnId()));
            if (place < 0) {
                break;
            }
            keys.add(new SortKey(place, key.descending(), key.nullsFirst()));
        }
        return keys.isEmpty() ? scan : new Plan.Sort(scan, List.copyOf(keys));
    }
}
