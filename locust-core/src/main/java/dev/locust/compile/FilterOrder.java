package dev.locust.compile;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.compile.program.Step;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.operator.filter.CompareValues;
import dev.locust.operator.filter.InSet;
import dev.locust.operator.project.CallFunction;
import dev.locust.operator.scan.DropDeleted;
import dev.locust.operator.scan.ReadBlock;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts first the filters that drop the most rows for the least work, judging by a few sampled blocks. Statistics cannot
 * tell that: one code of five may have a thousandth of the rows. Filters that can fail go last, in their written order,
 * so that whatever guarded them still does.
 */
public final class FilterOrder {
    private static final int MAX_SAMPLED_CONDITIONS = 32;
    private static final int SAMPLED_PARTITIONS = 4;
    private static final int BLOCKS_PER_PARTITION = 2;

    /** About how many vector steps a step that loops over single values costs. */
    private static final int SCALAR_STEP_COST = 20;

    private FilterOrder() {}

    /** Samples some of the given partitions; with none, the written order stands. */
    public static Fragment choose(
            Fragment fragment,
            RangeAnalysis ranges,
            List<Layout.Stored> partitions,
            MemoryAccount memory,
            Cancellation cancellation) {
        List<Term> safe = new ArrayList<>();
        List<Term> failing = new ArrayList<>();
        fragment.conditions().forEach(term -> (ranges.of(term).canFail() ? failing : safe).add(term));
        if (safe.size() > 1 && safe.size() <= MAX_SAMPLED_CONDITIONS && !partitions.isEmpty()) {
            Map<Term, Double> ranks = new HashMap<>();
            safe.forEach(term -> ranks.put(term, costPerDroppedRow(term, partitions, memory, cancellation)));
            safe.sort(Comparator.comparingDouble(term -> ranks.getOrDefault(term, 0.0)));
        }
        safe.addAll(failing);
        return new Fragment(safe, fragment.output());
    }

    private static double costPerDroppedRow(
            Term condition, List<Layout.Stored> partitions, MemoryAccount memory, Cancellation cancellation) {
        long cost = 1;
        long dropped = 1;
        int sampleCount = Math.min(SAMPLED_PARTITIONS, partitions.size());
        for (int sample = 0; sample < sampleCount; sample++) {
            Layout.Stored partition = partitions.get((2 * sample + 1) * partitions.size() / (2 * sampleCount));
            try (MemoryAccount scratch = memory.scratch()) {
                ExpressionCompiler compiler = Fragment.start(
                        new Layout.Stored(partition.fields(), partition.columns(), partition.deletions(), Batch.SIZE),
                        Batch.SIZE,
                        scratch,
                        cancellation);
                Program program = compiler.program();
                Selection live = new Selection();
                compiler.filter(condition, compiler.scope());
                cost += Math.max(
                        1, program.steps().stream().mapToInt(FilterOrder::cost).sum());
                int blockCount = partition.rowCount() / Batch.SIZE;
                for (int i = 0; i < BLOCKS_PER_PARTITION; i++) {
                    int from = (2 * i + 1) * blockCount / (2 * BLOCKS_PER_PARTITION) * Batch.SIZE;
                    program.run(from, from + Batch.SIZE, from + Batch.SIZE, 0);
                    live.selectAll(Batch.SIZE);
                    partition.deletions().dropFrom(live, from / Batch.SIZE);
                    dropped += live.count() - program.cursor().rows().count();
                }
            }
        }
        return (double) cost / (double) dropped;
    }

    private static int cost(Step step) {
        return switch (step.operator()) {
            case CallFunction _, CompareValues _, InSet _ -> SCALAR_STEP_COST;
            case ReadBlock read when read.out() instanceof TextVector -> SCALAR_STEP_COST;
            case DropDeleted _ -> 0;
            default -> 1;
        };
    }
}
