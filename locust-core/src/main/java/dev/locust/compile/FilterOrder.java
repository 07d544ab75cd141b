package dev.locust.compile;

import dev.locust.compile.program.Layout;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.operator.join.KeyFilter;
import dev.locust.plan.Expression;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Puts first the filters that drop the most rows for the least work, judging by a few sampled blocks. Statistics cannot
 * tell that: one code of five may have a thousandth of the rows. Filters that can fail go last, in their written order,
 * so that whatever guarded them still does. A join's filter that drops too little is left out.
 */
public final class FilterOrder {
    private static final int MAX_SAMPLED_CONDITIONS = 32;
    private static final int SAMPLED_PARTITIONS = 4;
    private static final int SAMPLED_BLOCKS = 8;
    private static final double MAX_USEFUL_PASS_RATE = 0.7;

    private FilterOrder() {}

    /** Samples some of the given partitions; with none, the written order stands. */
    public static Fragment choose(
            Fragment fragment,
            RangeAnalysis ranges,
            List<Layout.Stored> partitions,
            MemoryAccount memory,
            Cancellation cancellation) {
        if (fragment.conditions().size() < 2 && fragment.conditions().stream().noneMatch(FilterOrder::isOptional)) {
            return fragment;
        }
        List<Term> safe = new ArrayList<>();
        List<Term> failing = new ArrayList<>();
        double passRate = 1;
        fragment.conditions().forEach(term -> (ranges.of(term).canFail() ? failing : safe).add(term));
        if (safe.size() <= MAX_SAMPLED_CONDITIONS && !partitions.isEmpty()) {
            Map<Term, Sample> samples = new HashMap<>();
            Function<Term, Sample> sampleOf = term -> samples.computeIfAbsent(
                    term,
                    _ -> Sample.of(
                            List.of(term), partitions, SAMPLED_PARTITIONS, SAMPLED_BLOCKS, memory, cancellation));
            safe.removeIf(term -> isOptional(term) && sampleOf.apply(term).passRate() > MAX_USEFUL_PASS_RATE);
            safe.sort(Comparator.comparingDouble(term -> sampleOf.apply(term).costPerDroppedRow()));
            // Filters often say the same in other words, so their rates are not multiplied.
            passRate = safe.stream()
                    .mapToDouble(term -> sampleOf.apply(term).passRate())
                    .min()
                    .orElse(1);
        }
        safe.addAll(failing);
        return fragment.withConditions(safe, passRate);
    }

    private static boolean isOptional(Term term) {
        return term.expression() instanceof Expression.Call call
                && call.function() instanceof KeyFilter filter
                && !filter.isRequired();
    }
}
