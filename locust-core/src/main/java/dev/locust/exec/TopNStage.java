package dev.locust.exec;

import dev.locust.batch.Piece;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.compile.sink.TopNCompiler;
import dev.locust.operator.sort.TopN;
import dev.locust.operator.sort.TopRows;
import dev.locust.plan.Plan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** ORDER BY with a small LIMIT. The most promising partitions go first, so that the cutoff soon rules out the rest. */
final class TopNStage implements Stage {
    private final Pipeline input;
    private final TopN topN;
    private final Term firstKey;
    private final MemoryAccount memory;
    private final List<TopRows> partials = new ArrayList<>();

    TopNStage(Plan.TopN plan, Pipeline input, MemoryAccount memory) {
        int column = plan.keys().getFirst().column();
        this.input = input;
        this.topN = new TopN(plan.keys(), input.types(), plan.count());
        this.firstKey = input.fragment().output().column(column, input.types().get(column));
        this.memory = memory;
    }

    @Override
    public String name() {
        return "top " + topN.count();
    }

    @Override
    public List<Slice> order(List<Slice> slices) {
        long[] promises = slices.stream()
                .mapToLong(slice -> topN.promise(keyRange(slice)))
                .toArray();
        return slices.stream()
                .sorted(Comparator.comparingLong(slice -> promises[slice.index()]))
                .toList();
    }

    private Range keyRange(Slice slice) {
        return new RangeAnalysis(slice.layout()::range).of(firstKey).range();
    }

    @Override
    public Sink newSink() {
        TopRows candidates = new TopRows(topN, memory);
        partials.add(candidates);
        return new Sink() {
            @Override
            public boolean wants(Slice slice) {
                return topN.mayEnter(keyRange(slice), slice.origin());
            }

            @Override
            public void compile(ExpressionCompiler compiler, Slice slice) {
                TopNCompiler.compile(
                        compiler, input.fragment().output(), input.types(), topN, candidates, slice.origin());
            }
        };
    }

    @Override
    public List<Piece> merge() {
        return List.of(Piece.of(topN.merge(partials, memory)));
    }

    @Override
    public List<Range> outputRanges() {
        return input.outputRanges();
    }

    @Override
    public List<String> describeMerge() {
        return List.of(
                "sort the workers' candidates and keep " + topN.count(),
                "(zones are read best first, and skipped once the shared cutoff beats them)");
    }
}
