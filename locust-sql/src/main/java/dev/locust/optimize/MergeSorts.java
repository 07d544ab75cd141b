package dev.locust.optimize;

import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.SortKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes two sorts one. Sorts are stable, so the inner one only breaks the outer one's ties. */
final class MergeSorts {
    /** A plan without its sort, and that sort's keys as columns of the plan's output. */
    private record Unsorted(Plan plan, List<SortKey> keys) {}

    private MergeSorts() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(plan, node -> node instanceof Plan.Sort sort ? merge(sort) : node);
    }

    private static Plan merge(Plan.Sort outer) {
        Unsorted inner = withoutSort(outer.input());
        if (inner == null) {
            return outer;
        }
        Map<Integer, SortKey> keys = new LinkedHashMap<>();
        outer.keys().forEach(key -> keys.putIfAbsent(key.column(), key));
        inner.keys.forEach(key -> keys.putIfAbsent(key.column(), key));
        return new Plan.Sort(inner.plan, List.copyOf(keys.values()));
    }

    private static @Nullable Unsorted withoutSort(Plan plan) {
        return switch (plan) {
            case Plan.Sort sort -> new Unsorted(sort.input(), sort.keys());
            case Plan.Project project -> throughProjection(project);
            default -> null;
        };
    }

    private static @Nullable Unsorted throughProjection(Plan.Project project) {
        Unsorted inner = withoutSort(project.input());
        if (inner == null) {
            return null;
        }
        List<SortKey> keys = new ArrayList<>();
        for (SortKey key : inner.keys) {
            ColumnRef column = new ColumnRef(
                    key.column(), inner.plan.fields().get(key.column()).type());
            int position = project.expressions().indexOf(column);
            if (position < 0) {
                return null;
            }
            keys.add(new SortKey(position, key.descending(), key.nullsFirst()));
        }
        return new Unsorted(new Plan.Project(inner.plan, project.expressions(), project.fields()), keys);
    }
}
