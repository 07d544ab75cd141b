package dev.locust.optimize;

import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.SortKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Puts a sort by the whole order of its input right below each limit and each numbering. Changes reach a materialized
 * view in any order, so values alone must tell which rows come first. It runs before subqueries become joins, and so
 * spares the limits that those bring to test for a row.
 */
final class OrderLimits {
    private final InputOrder order = InputOrder.ofChangingRows();

    /** From the root down, while an input's order can still be read from it. */
    Plan apply(Plan plan) {
        if (!picksByOrder(plan)) {
            return inside(plan);
        }
        Plan input = plan.inputs().getFirst();
        InputOrder.Ordered ordered = order.of(input);
        Map<Integer, SortKey> keys = new LinkedHashMap<>();
        ordered.keys().forEach(key -> keys.putIfAbsent(key.column(), key));
        Plan sorted = keys.isEmpty() ? ordered.plan() : new Plan.Sort(ordered.plan(), List.copyOf(keys.values()));
        Plan wider = inside(Plans.withInput(plan, sorted));
        int width = input.fields().size();
        int added = sorted.fields().size() - width;
        return Plans.select(
                wider,
                IntStream.range(0, plan.fields().size()).map(column -> column < width ? column : column + added));
    }

    private Plan inside(Plan plan) {
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : plan.inputs()) {
            inputs.add(apply(input));
        }
        return Plans.mapExpressions(Plans.withInputs(plan, inputs), this::inside);
    }

    private Expression inside(Expression expression) {
        Expression changed = expression.map(this::inside);
        return changed instanceof Expression.Subquery subquery
                ? new Expression.Subquery(subquery.use(), apply(subquery.plan()), subquery.arguments())
                : changed;
    }

    /** Once the limits have their own, no other sort decides which rows there are. */
    static Plan dropOtherSorts(Plan plan) {
        return plan instanceof Plan.Sort sort ? dropOtherSorts(sort.input()) : dropSortsBelow(plan);
    }

    private static Plan dropSortsBelow(Plan plan) {
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : plan.inputs()) {
            inputs.add(picksByOrder(plan) ? dropSortsBelow(input) : dropOtherSorts(input));
        }
        return Plans.withInputs(plan, inputs);
    }

    private static boolean picksByOrder(Plan plan) {
        return plan instanceof Plan.Limit || plan instanceof Plan.NumberRows;
    }
}
