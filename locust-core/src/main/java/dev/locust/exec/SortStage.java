package dev.locust.exec;

import dev.locust.batch.Batch;
import dev.locust.batch.Piece;
import dev.locust.compile.sink.CollectCompiler;
import dev.locust.operator.sort.RowOrder;
import dev.locust.operator.sort.RunMerger;
import dev.locust.plan.Plan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/** A full sort. */
final class SortStage implements Stage {
    private final Plan.Sort plan;
    private final Flow input;
    private final StatementContext context;
    private final MemoryAccount memory;

    /** Each slice's runs. Only the worker that has the slice adds to them. */
    private final Map<Integer, List<Batch>> runs = new ConcurrentSkipListMap<>();

    SortStage(Plan.Sort plan, Flow input, StatementContext context, MemoryAccount memory) {
        this.plan = plan;
        this.input = input;
        this.context = context;
        this.memory = memory;
    }

    @Override
    public String name() {
        return "sort";
    }

    @Override
    public Sink newSink() {
        return (compiler, frame, slice) ->
                CollectCompiler.compile(compiler, frame, input.types(), Long.MAX_VALUE, RunMerger.RUN_ROWS, run -> {
                    run.chargeTo(memory);
                    runs.computeIfAbsent(slice.index(), _ -> new ArrayList<>()).add(run);
                });
    }

    @Override
    public List<Piece> merge() {
        List<Batch> all = runs.values().stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
        runs.clear();
        return new RunMerger(new RowOrder(plan.keys()), input.types(), all).merge(context, memory);
    }

    @Override
    public List<Range> outputRanges() {
        return input.ranges();
    }

    @Override
    public List<String> describeMerge() {
        return List.of("radix-sort the runs, cut them at sampled keys, and sort each key range");
    }
}
