package dev.locust.optimize.join;

import dev.locust.optimize.estimate.Estimates;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reorders each run of inner joins, and has every other join hold its smaller side. */
public final class OrderJoins {
    private final Estimates estimates;

    /** A plan, and for each of its columns that column's number in the graph. */
    private record Built(Plan plan, List<Integer> columns) {
        Expression over(Expression term) {
            return Expressions.renumber(term, columns::indexOf);
        }
    }

    public OrderJoins(Estimates estimates) {
        this.estimates = estimates;
    }

    public Plan apply(Plan plan) {
        if (plan instanceof Plan.Join join && join.kind() == JoinKind.INNER) {
            return reorder(new JoinGraph(join, this::apply, estimates.ranges()));
        }
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : plan.inputs()) {
            inputs.add(apply(input));
        }
        Plan changed = Plans.withInputs(plan, inputs);
        return changed instanceof Plan.Join join
                ? join.building(estimates.rows(join.left()) < estimates.rows(join.right()))
                : changed;
    }

    private Plan reorder(JoinGraph graph) {
        JoinSearch search = new JoinSearch(graph, estimates);
        Built built = build(search.best(), graph, search, graph.last);
        return Plans.select(built.plan, IntStream.of(graph.output).map(built.columns::indexOf));
    }

    private static Built build(JoinSearch.Tree tree, JoinGraph graph, JoinSearch search, List<Expression> lastTerms) {
        if (tree.probe() == null || tree.build() == null) {
            return input(Long.numberOfTrailingZeros(tree.inputs()), graph);
        }
        Built left = build(tree.probe(), graph, search, List.of());
        Built right = build(tree.build(), graph, search, List.of());
        long leftInputs = tree.probe().inputs();
        long rightInputs = tree.build().inputs();
        List<Expression> terms = new ArrayList<>();
        search.keysBetween(leftInputs, rightInputs).forEach(key -> terms.add(key.condition()));
        graph.links.stream()
                .filter(link -> link.joins(leftInputs, rightInputs))
                .forEach(link -> terms.add(link.term()));
        terms.addAll(lastTerms);
        List<Integer> columns = Plans.concat(left.columns, right.columns);
        return new Built(
                Plan.Join.of(
                        JoinKind.INNER,
                        left.plan,
                        right.plan,
                        Expressions.renumber(Expressions.allOf(terms), columns::indexOf)),
                columns);
    }

    /** A join uses one column of each equal set, so an input that has more must compare them itself. */
    private static Built input(int index, JoinGraph graph) {
        Plan plan = graph.inputs.get(index);
        int first = graph.firstColumnOf(index);
        Built input = new Built(
                plan,
                IntStream.range(first, first + plan.fields().size()).boxed().toList());
        List<Expression> terms = new ArrayList<>();
        for (List<Integer> set : graph.equalColumns) {
            List<Expression> own = set.stream()
                    .filter(input.columns::contains)
                    .map(column -> input.over(Expressions.column(graph.fields, column)))
                    .toList();
            own.stream().skip(1).forEach(column -> terms.add(new Equality(own.getFirst(), column, false).condition()));
        }
        return new Built(Plans.filtered(plan, terms), input.columns);
    }
}
