package dev.locust.optimize;

import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Merges filters and moves their terms toward the scan: below projections, sorts and, on keys, aggregations. */
final class PushFilters {
    private PushFilters() {}

    static Plan apply(Plan plan) {
        return push(plan, List.of());
    }

    /** The plan, filtered by the terms in their order. */
    private static Plan push(Plan plan, List<Expression> terms) {
        return switch (plan) {
            case Plan.Filter filter -> {
                List<Expression> merged = new ArrayList<>();
                addTerms(filter.condition(), merged);
                merged.addAll(terms);
                yield push(filter.input(), merged);
            }
            case Plan.Sort sort -> new Plan.Sort(push(sort.input(), terms), sort.keys());
            case Plan.Project project -> pushThrough(project, project.expressions(), terms, _ -> true);
            // Without keys there is a row even for no input, so not even a constant term may pass.
            case Plan.Aggregate aggregate ->
                pushThrough(
                        aggregate,
                        aggregate.keys(),
                        terms,
                        term -> !aggregate.keys().isEmpty()
                                && readsOnlyFirst(aggregate.keys().size(), term));
            case Plan.Scan _, Plan.Values _, Plan.TopN _, Plan.Limit _ ->
                filtered(Plans.mapInputs(plan, PushFilters::apply), terms);
        };
    }

    private static Plan pushThrough(
            Plan plan, List<Expression> definitions, List<Expression> terms, Predicate<Expression> mayPass) {
        Inlining inlining = new Inlining(definitions);
        List<Expression> below = new ArrayList<>();
        List<Expression> above = new ArrayList<>();
        for (Expression term : terms) {
            Expression inlined = mayPass.test(term) && inlining.isAffordable(term) ? inlining.apply(term) : null;
            if (inlined != null && (above.isEmpty() || !Expressions.canFail(inlined))) {
                addTerms(inlined, below);
            } else {
                above.add(term);
            }
        }
        return filtered(Plans.mapInputs(plan, input -> push(input, below)), above);
    }

    private static boolean readsOnlyFirst(int count, Expression term) {
        BitSet columns = new BitSet();
        Expressions.addColumns(term, columns);
        return columns.length() <= count;
    }

    private static void addTerms(Expression condition, List<Expression> terms) {
        if (condition instanceof Expression.And and) {
            and.terms().forEach(term -> addTerms(term, terms));
        } else {
            terms.add(condition);
        }
    }

    private static Plan filtered(Plan plan, List<Expression> terms) {
        if (terms.isEmpty()) {
            return plan;
        }
        return new Plan.Filter(plan, terms.size() == 1 ? terms.getFirst() : new Expression.And(List.copyOf(terms)));
    }
}
