package dev.locust.optimize;

import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Merges filters and moves their terms toward the scan: below projections, sorts and, on keys, aggregations. */
final class PushFilters {
    /** Terms divided at a node: those that go below it, over its input, and those that stay above. */
    private record Split(List<Expression> below, List<Expression> above) {}

    private PushFilters() {}

    static Plan apply(Plan plan) {
        return push(plan, List.of());
    }

    /** The plan, filtered by the terms in their order. */
    private static Plan push(Plan plan, List<Expression> terms) {
        Plan input = Plans.inputOf(plan);
        if (input == null) {
            return filtered(plan, terms);
        }
        Split split = split(plan, terms);
        Plan pushed = push(input, split.below);
        return plan instanceof Plan.Filter ? pushed : filtered(Plans.withInput(plan, pushed), split.above);
    }

    private static Split split(Plan plan, List<Expression> terms) {
        return switch (plan) {
            case Plan.Filter filter -> {
                List<Expression> merged = new ArrayList<>();
                addTerms(filter.condition(), merged);
                merged.addAll(terms);
                yield new Split(merged, List.of());
            }
            case Plan.Sort _ -> new Split(terms, List.of());
            case Plan.Project project -> inline(project.expressions(), terms, _ -> true);
            // Without keys there is a row even for no input, so not even a constant term may pass.
            case Plan.Aggregate aggregate ->
                inline(
                        aggregate.keys(),
                        terms,
                        term -> !aggregate.keys().isEmpty()
                                && readsOnlyFirst(aggregate.keys().size(), term));
            case Plan.Scan _, Plan.ReadFiles _, Plan.Values _, Plan.TopN _, Plan.Limit _ -> new Split(List.of(), terms);
        };
    }

    private static Split inline(List<Expression> definitions, List<Expression> terms, Predicate<Expression> mayPass) {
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
        return new Split(below, above);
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
