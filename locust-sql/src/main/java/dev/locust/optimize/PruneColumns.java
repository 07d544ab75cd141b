package dev.locust.optimize;

import dev.locust.batch.Batch;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Plan;
import dev.locust.plan.SortKey;
import java.util.BitSet;
import java.util.List;

/** Removes the columns, projected values and aggregates that nothing reads, down to the scan. */
final class PruneColumns {
    /** A plan that has only the {@code kept} columns of the original, in their order. */
    private record Pruned(Plan plan, BitSet kept) {
        int positionOf(int original) {
            return kept.get(0, original).cardinality();
        }

        List<SortKey> renumber(List<SortKey> keys) {
            return keys.stream()
                    .map(key -> new SortKey(positionOf(key.column()), key.descending(), key.nullsFirst()))
                    .toList();
        }

        /** A reader of the original plan, made to read this one. */
        Plan under(Plan reader) {
            return Plans.mapExpressions(
                    Plans.mapInputs(reader, _ -> plan),
                    expression -> Expressions.replaceColumns(
                            expression, column -> new ColumnRef(positionOf(column.index()), column.type())));
        }
    }

    private PruneColumns() {}

    static Plan apply(Plan plan) {
        BitSet all = new BitSet();
        all.set(0, plan.fields().size());
        return prune(plan, all).plan;
    }

    private static Pruned prune(Plan plan, BitSet needed) {
        return switch (plan) {
            case Plan.Scan scan -> new Pruned(new Plan.Scan(scan.table(), pick(scan.columns(), needed)), needed);
            case Plan.Values values -> {
                Batch rows = new Batch(
                        pick(values.rows().vectors(), needed), values.rows().rowCount());
                yield new Pruned(new Plan.Values(pick(values.fields(), needed), rows), needed);
            }
            case Plan.Filter filter -> {
                BitSet read = columnsReadBy(filter);
                read.or(needed);
                Pruned input = prune(filter.input(), read);
                yield new Pruned(input.under(filter), input.kept);
            }
            case Plan.Project project -> {
                Plan narrowed = new Plan.Project(
                        project.input(), pick(project.expressions(), needed), pick(project.fields(), needed));
                yield new Pruned(prune(project.input(), columnsReadBy(narrowed)).under(narrowed), needed);
            }
            case Plan.Aggregate aggregate -> pruneAggregate(aggregate, needed);
            case Plan.Sort sort -> {
                Pruned input = prune(sort.input(), withKeys(needed, sort.keys()));
                yield new Pruned(new Plan.Sort(input.plan, input.renumber(sort.keys())), input.kept);
            }
            case Plan.TopN top -> {
                Pruned input = prune(top.input(), withKeys(needed, top.keys()));
                yield new Pruned(new Plan.TopN(input.plan, input.renumber(top.keys()), top.count()), input.kept);
            }
            case Plan.Limit limit -> {
                Pruned input = prune(limit.input(), needed);
                yield new Pruned(input.under(limit), input.kept);
            }
        };
    }

    private static Pruned pruneAggregate(Plan.Aggregate aggregate, BitSet needed) {
        int keyCount = aggregate.keys().size();
        BitSet kept = (BitSet) needed.clone();
        kept.set(0, keyCount);
        if (kept.isEmpty()) {
            return new Pruned(new Plan.Values(List.of(), new Batch(List.of(), 1)), kept);
        }
        Plan narrowed = new Plan.Aggregate(
                aggregate.input(),
                aggregate.keys(),
                pick(aggregate.aggregates(), kept.get(keyCount, kept.length())),
                pick(aggregate.fields(), kept));
        return new Pruned(prune(aggregate.input(), columnsReadBy(narrowed)).under(narrowed), kept);
    }

    private static BitSet columnsReadBy(Plan plan) {
        BitSet columns = new BitSet();
        Plans.expressionsOf(plan).forEach(expression -> Expressions.addColumns(expression, columns));
        return columns;
    }

    private static BitSet withKeys(BitSet needed, List<SortKey> keys) {
        BitSet columns = (BitSet) needed.clone();
        keys.forEach(key -> columns.set(key.column()));
        return columns;
    }

    private static <T> List<T> pick(List<T> all, BitSet positions) {
        return positions.stream().mapToObj(all::get).toList();
    }
}
