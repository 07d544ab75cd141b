package dev.locust.optimize;

import dev.locust.batch.Batch;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.SortKey;
import dev.locust.plan.TimePlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Removes the columns, projected values and aggregates that nothing reads, down to the scan. */
final class PruneColumns {
    /** A plan that has only the {@code kept} columns of the original, in their order. */
    private record Pruned(Plan plan, BitSet kept) {}

    private PruneColumns() {}

    static Plan apply(Plan plan) {
        return prune(plan, allColumnsOf(plan)).plan;
    }

    private static BitSet allColumnsOf(Plan plan) {
        BitSet all = new BitSet();
        all.set(0, plan.fields().size());
        return all;
    }

    private static Pruned prune(Plan plan, BitSet needed) {
        if (plan instanceof Plan.Join join) {
            return pruneJoin(join, needed);
        } else if (plan instanceof Plan.UnionAll union) {
            return pruneUnion(union, needed);
        } else if (plan instanceof Plan.NumberRows numbering) {
            return pruneNumbering(numbering, needed);
        } else if (plan instanceof TimePlan timed) {
            return pruneTimed(timed, needed);
        }
        Pruned narrowed = narrow(plan, needed);
        if (narrowed.plan.inputs().isEmpty()) {
            return narrowed;
        }
        Plan input = narrowed.plan.inputs().getFirst();
        BitSet read = columnsReadBy(narrowed.plan);
        boolean handsOnInput = !(plan instanceof Plan.Project || plan instanceof Plan.Aggregate);
        if (handsOnInput) {
            read.or(needed);
        }
        Pruned below = prune(input, read);
        return new Pruned(reattach(narrowed.plan, below), handsOnInput ? below.kept : narrowed.kept);
    }

    /** Without the columns that a filter reads and hands on, for an operation that would store them. */
    private static Pruned pruneExactly(Plan plan, BitSet needed) {
        Pruned pruned = prune(plan, needed);
        int[] kept = pruned.kept.stream().toArray();
        return pruned.kept.equals(needed)
                ? pruned
                : new Pruned(
                        Plans.select(pruned.plan, needed.stream().map(column -> Arrays.binarySearch(kept, column))),
                        needed);
    }

    private static Pruned pruneJoin(Plan.Join join, BitSet needed) {
        int width = join.left().fields().size();
        if (join.kind() == JoinKind.MARK && !needed.get(width)) {
            return prune(join.left(), needed);
        }
        BitSet read = Expressions.columnsOf(join.condition());
        read.or(join.kind().pairsRows() ? needed : needed.get(0, width));
        int[] places = read.stream().toArray();
        Plan pruned = Plan.Join.of(
                        join.kind(),
                        pruneExactly(join.left(), read.get(0, width)).plan,
                        pruneExactly(join.right(), read.get(width, Math.max(width, read.length()))).plan,
                        Expressions.renumber(join.condition(), column -> Arrays.binarySearch(places, column)))
                .building(join.buildsLeft());
        BitSet kept = join.kind().pairsRows() ? read : read.get(0, width);
        if (join.kind() == JoinKind.MARK) {
            kept.set(width);
        }
        return new Pruned(pruned, kept);
    }

    private static Pruned pruneTimed(TimePlan plan, BitSet needed) {
        BitSet kept = PruneTimePlans.withFixedColumns(plan, needed);
        TimePlan narrowed = PruneTimePlans.narrow(plan, kept);
        BitSet read = columnsReadBy(narrowed);
        read.or(kept.get(0, PruneTimePlans.handedOn(plan)));
        kept.or(read.get(0, PruneTimePlans.handedOn(plan)));
        List<Plan> inputs = new ArrayList<>();
        int first = 0;
        for (Plan input : plan.inputs()) {
            inputs.add(
                    pruneExactly(input, read.get(first, first + input.fields().size())).plan);
            first += input.fields().size();
        }
        int[] places = read.stream().toArray();
        return new Pruned(
                narrowed.withInputs(inputs)
                        .map(value -> Expressions.renumber(value, column -> Arrays.binarySearch(places, column))),
                kept);
    }

    private static Pruned pruneUnion(Plan.UnionAll union, BitSet needed) {
        List<Plan> inputs = new ArrayList<>();
        for (Plan input : union.inputs()) {
            inputs.add(pruneExactly(input, needed).plan);
        }
        return new Pruned(new Plan.UnionAll(List.copyOf(inputs), pick(union.fields(), needed)), needed);
    }

    private static Pruned pruneNumbering(Plan.NumberRows numbering, BitSet needed) {
        int width = numbering.input().fields().size();
        BitSet read = columnsReadBy(numbering);
        read.or(needed.get(0, width));
        BitSet kept = (BitSet) read.clone();
        kept.set(width);
        return new Pruned(reattach(numbering, pruneExactly(numbering.input(), read)), kept);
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
            case Plan.Series _, Plan.Shared _ -> new Pruned(plan, allColumnsOf(plan));
            default -> new Pruned(plan, needed);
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
