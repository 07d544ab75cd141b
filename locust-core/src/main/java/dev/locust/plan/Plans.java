package dev.locust.plan;

import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ways to take a plan apart and rebuild it. Nested subqueries make a plan over a thousand nodes deep, and C1 gives a
 * switch over plans a frame of up to a kilobyte, so such a switch stays out of recursive methods.
 */
public final class Plans {
    private Plans() {}

    /** Applies a rule to every node, from the leaves upward. */
    public static Plan rewriteUpward(Plan plan, UnaryOperator<Plan> rule) {
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : plan.inputs()) {
            inputs.add(rewriteUpward(input, rule));
        }
        return rule.apply(withInputs(plan, inputs));
    }

    /** Every node, also those of subqueries and, once each, those of shared plans. */
    public static List<Plan> nodesOf(Plan root) {
        List<Plan> nodes = new ArrayList<>(List.of(root));
        Set<Plan.Shared> entered = new HashSet<>();
        for (int next = 0; next < nodes.size(); next++) {
            Plan plan = nodes.get(next);
            nodes.addAll(plan.inputs());
            expressionsOf(plan).forEach(expression -> addSubqueries(expression, nodes));
            if (plan instanceof Plan.Shared shared && entered.add(shared)) {
                nodes.add(shared.plan());
            }
        }
        return nodes;
    }

    private static void addSubqueries(Expression expression, List<Plan> plans) {
        if (expression instanceof Expression.Subquery subquery) {
            plans.add(subquery.plan());
        }
        for (Expression child : expression.children()) {
            addSubqueries(child, plans);
        }
    }

    public static Plan withInput(Plan plan, Plan input) {
        return withInputs(plan, List.of(input));
    }

    public static Plan withInputs(Plan plan, List<Plan> inputs) {
        return switch (plan) {
            case Plan.Scan _, Plan.ReadFiles _, Plan.Values _, Plan.Series _, Plan.Shared _ -> plan;
            case TimePlan p -> p.withInputs(inputs);
            case Plan.Filter p -> new Plan.Filter(inputs.getFirst(), p.condition());
            case Plan.Project p -> new Plan.Project(inputs.getFirst(), p.expressions(), p.fields());
            case Plan.Aggregate p -> new Plan.Aggregate(inputs.getFirst(), p.keys(), p.aggregates(), p.fields());
            case Plan.Sort p -> new Plan.Sort(inputs.getFirst(), p.keys());
            case Plan.TopN p -> new Plan.TopN(inputs.getFirst(), p.keys(), p.count());
            case Plan.Limit p -> new Plan.Limit(inputs.getFirst(), p.count(), p.offset());
            case Plan.NumberRows p -> new Plan.NumberRows(inputs.getFirst(), p.keys(), p.limit(), p.construct());
            case Plan.Join p ->
                Plan.Join.of(p.kind(), inputs.getFirst(), inputs.getLast(), p.condition())
                        .building(p.buildsLeft());
            case Plan.UnionAll p -> new Plan.UnionAll(List.copyOf(inputs), p.fields());
        };
    }

    /** The plan with its own expressions changed, and not those of its inputs. */
    public static Plan mapExpressions(Plan plan, UnaryOperator<Expression> change) {
        return switch (plan) {
            case Plan.Scan _, Plan.ReadFiles _, Plan.Values _, Plan.Series _, Plan.Shared _ -> plan;
            case Plan.Sort _, Plan.TopN _, Plan.Limit _, Plan.UnionAll _ -> plan;
            case TimePlan p -> p.map(change);
            case Plan.Filter p -> new Plan.Filter(p.input(), change.apply(p.condition()));
            case Plan.Project p -> new Plan.Project(p.input(), mapAll(p.expressions(), change), p.fields());
            case Plan.NumberRows p ->
                new Plan.NumberRows(p.input(), mapAll(p.keys(), change), p.limit(), p.construct());
            case Plan.Join p ->
                new Plan.Join(p.kind(), p.left(), p.right(), change.apply(p.condition()), p.buildsLeft(), p.fields());
            case Plan.Aggregate p ->
                new Plan.Aggregate(
                        p.input(),
                        mapAll(p.keys(), change),
                        p.aggregates().stream().map(call -> call.map(change)).toList(),
                        p.fields());
        };
    }

    /** The plan's own expressions. */
    public static List<Expression> expressionsOf(Plan plan) {
        List<Expression> all = new ArrayList<>();
        mapExpressions(plan, expression -> {
            all.add(expression);
            return expression;
        });
        return all;
    }

    static List<Expression> mapAll(List<Expression> expressions, UnaryOperator<Expression> change) {
        List<Expression> changed = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            changed.add(change.apply(expression));
        }
        return Collections.unmodifiableList(changed);
    }

    public static Plan filtered(Plan plan, List<Expression> terms) {
        return terms.isEmpty() ? plan : new Plan.Filter(plan, Expressions.allOf(terms));
    }

    /** The given columns of the plan, in the given order. */
    public static Plan select(Plan plan, IntStream columns) {
        List<Field> all = plan.fields();
        int[] chosen = columns.toArray();
        return new Plan.Project(
                plan,
                Arrays.stream(chosen)
                        .<Expression>mapToObj(index -> Expressions.column(all, index))
                        .toList(),
                Arrays.stream(chosen).mapToObj(all::get).toList());
    }

    /** The plan with more columns, which are computed from its own. */
    public static Plan extend(Plan plan, List<Expression> added, String name) {
        return new Plan.Project(
                plan,
                concat(Expressions.columns(plan.fields()), added),
                concat(
                        plan.fields(),
                        added.stream()
                                .map(value -> new Field(name, value.type()))
                                .toList()));
    }

    public static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
