package dev.locust.optimize;

import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * Where all aggregates are DISTINCT over one argument, groups by the keys and that argument first, and then aggregates
 * plainly. Both levels can use packed keys and the parallel merge.
 */
final class SplitDistinctAggregates {
    private SplitDistinctAggregates() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(
                plan,
                node -> node instanceof Plan.Aggregate aggregate && applies(aggregate.aggregates())
                        ? split(aggregate)
                        : node);
    }

    private static boolean applies(List<AggregateCall> calls) {
        return !calls.isEmpty()
                && calls.stream()
                        .allMatch(call -> call.distinct()
                                && call.filter() == null
                                && call.arguments().size() == 1
                                && call.arguments().equals(calls.getFirst().arguments()));
    }

    private static Plan split(Plan.Aggregate aggregate) {
        int keyCount = aggregate.keys().size();
        Expression argument = aggregate.aggregates().getFirst().arguments().getFirst();
        List<Expression> innerKeys = new ArrayList<>(aggregate.keys());
        List<Field> innerFields = new ArrayList<>(aggregate.fields().subList(0, keyCount));
        if (!innerKeys.contains(argument)) {
            innerKeys.add(argument);
            innerFields.add(new Field(nameOf(argument, aggregate.input()), argument.type()));
        }
        Plan inner = new Plan.Aggregate(aggregate.input(), List.copyOf(innerKeys), List.of(), List.copyOf(innerFields));

        List<Expression> outerKeys = new ArrayList<>();
        for (Expression key : aggregate.keys()) {
            outerKeys.add(new ColumnRef(outerKeys.size(), key.type()));
        }
        List<Expression> value = List.of(new ColumnRef(innerKeys.indexOf(argument), argument.type()));
        List<AggregateCall> calls = aggregate.aggregates().stream()
                .map(call -> new AggregateCall(call.function(), value, false, null))
                .toList();
        return new Plan.Aggregate(inner, List.copyOf(outerKeys), calls, aggregate.fields());
    }

    private static String nameOf(Expression argument, Plan input) {
        return argument instanceof ColumnRef column
                ? input.fields().get(column.index()).name()
                : "value";
    }
}
