package dev.locust.optimize;

import dev.locust.batch.Batch;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Plan;
import dev.locust.plan.SortKey;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Removes the columns, projected values and aggregates that nothing reads, down to the scan. */
final class PruneColumns {
    /** A plan that has only the {@code kept} columns of the original, in their order. */
    private record Pruned(Plan plan, BitSet kept) {}

    private PruneColumns() {}

    static Plan apply(Plan plan) {
        BitSet all = new BitSet();
        all.set(0, plan.fields().size());
        return prune(plan, all).plan;
    }

    private static Pruned prune(Plan plan, BitSet needed) {
        Pruned narrowed = narrow(plan, needed);
        Plan input = Plans.inputOf(narrowed.plan);
        if (input == null) {
            return narrowed;
        }
        BitSet read = columnsReadBy(narrowed.plan);
        boolean handsOnInput = !(plan instanceof Plan.Project || plan instanceof Plan.Aggregate);
        if (handsOnInput) {
            read.or(needed);
        }
        Pruned below = prune(input, read);
        return new Pruned(reattach(narrowed.plan, below), handsOnInput ? below.kept : narrowed.kept);
    }

    /** The node without the columns that it makes itself and that nothing needs. */
    private static Pruned narrow(Plan plan, BitSet needed) {
        return switch (plan) {
            case Plan.Scan p -> new Pruned(new Plan.Scan(p.table(), pick(p.columns(), needed)), needed);
            case Plan.ReadFiles p ->
                new Pruned(
                        new Plan.ReadFiles(p.name(), p.table(), pick(p.columns(), needed), pick(p.fields(), needed)),
                        needed);
            case Plan.Values p -> {
                Batch rows =
                        new Batch(pick(p.rows().vectors(), needed), p.rows().rowCount());
                yield new Pruned(new Plan.Values(pick(p.fields(), needed), rows), needed);
            }
            case Plan.Project p ->
                new Pruned(
                        new Plan.Project(p.input(), pick(p.expressions(), needed), pick(p.fields(), needed)), needed);
            case Plan.Aggregate p -> narrowAggregate(p, needed);
            case Plan.Filter _, Plan.Sort _, Plan.TopN _, Plan.Limit _ -> new Pruned(plan, needed);
        };
    }

    private static Pruned narrowAggregate(Plan.Aggregate aggregate, BitSet needed) {
        int keyCount = aggregate.keys().size();
        BitSet kept = (BitSet) needed.clone();
        kept.set(0, keyCount);
        if (kept.isEmpty()) {
            return new Pruned(new Plan.Values(List.of(), new Batch(List.of(), 1)), kept);
        }
        List<AggregateCall> calls = pick(aggregate.aggregates(), kept.get(keyCount, kept.length()));
        return new Pruned(
                new Plan.Aggregate(aggregate.input(), aggregate.keys(), calls, pick(aggregate.fields(), kept)), kept);
    }

    private static BitSet columnsReadBy(Plan plan) {
        BitSet columns = new BitSet();
        switch (plan) {
            case Plan.Sort sort -> sort.keys().forEach(key -> columns.set(key.column()));
            case Plan.TopN top -> top.keys().forEach(key -> columns.set(key.column()));
            default -> Plans.expressionsOf(plan).forEach(expression -> Expressions.addColumns(expression, columns));
        }
        return columns;
    }

    /** The node over its pruned input, with its columns renumbered. */
    private static Plan reattach(Plan plan, Pruned input) {
        int[] kept = input.kept.stream().toArray();
        return switch (plan) {
            case Plan.Sort sort -> new Plan.Sort(input.plan, renumber(sort.keys(), kept));
            case Plan.TopN top -> new Plan.TopN(input.plan, renumber(top.keys(), kept), top.count());
            default ->
                Plans.mapExpressions(
                        Plans.withInput(plan, input.plan),
                        expression -> Expressions.replaceColumns(
                                expression,
                                column -> new ColumnRef(Arrays.binarySearch(kept, column.index()), column.type())));
        };
    }

    private static List<SortKey> renumber(List<SortKey> keys, int[] kept) {
        return keys.stream()
                .map(key -> new SortKey(Arrays.binarySearch(kept, key.column()), key.descending(), key.nullsFirst()))
                .toList();
    }

    private static <T> List<T> pick(List<T> all, BitSet positions) {
        return positions.stream().mapToObj(all::get).toList();
    }
}
