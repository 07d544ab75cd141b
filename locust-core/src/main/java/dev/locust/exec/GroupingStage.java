package dev.locust.exec;

import dev.locust.batch.Piece;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.range.Frame;
import dev.locust.compile.sink.GroupingCompiler;
import dev.locust.operator.aggregate.GroupMerger;
import dev.locust.operator.aggregate.GroupStore;
import dev.locust.operator.aggregate.Grouping;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.plan.Plan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Grouping and aggregation. */
final class GroupingStage implements Stage {
    private static final int SHARE_OF_MEMORY = 2;
    private static final int BYTES_PER_STATE = 16;
    private static final int MAX_WHOLE_SLOTS = 1 << 30;
    private static final int DEFERRED_SHARE_OF_MEMORY = 8;
    private static final long MAX_DEFERRED_BYTES = 1L << 30;

    private final Plan.Aggregate plan;

    private final Grouping grouping;
    private final MemoryAccount memory;
    private final GroupMerger merger;
    private final List<GroupStore> stores = new ArrayList<>();

    GroupingStage(Plan.Aggregate plan, Flow input, StatementContext context, MemoryAccount memory) {
        this.plan = plan;

        this.grouping = new Grouping(
                plan.keys().stream()
                        .map(key -> new KeyColumn(key.type(), input.rangeOf(key)))
                        .toList(),
                plan.aggregates(),
                maxWholeSlots(plan, input, context),
                Math.min(
                        MAX_DEFERRED_BYTES,
                        context.memory().freeBytes()
                                / DEFERRED_SHARE_OF_MEMORY
                                / context.workers().size()),
                context.cancellation());
        this.memory = memory;
        this.merger = new GroupMerger(grouping, context, memory);
    }

    /** Even if it stays nearly empty, such a table costs less than hashing all rows. With a filter, few rows may be left. */
    private static long maxWholeSlots(Plan.Aggregate plan, Flow input, StatementContext context) {
        long affordable = context.memory().freeBytes()
                / SHARE_OF_MEMORY
                / (BYTES_PER_STATE * Math.max(1L, plan.aggregates().size()));
        long rows = input.certainRows();
        return Math.min(
                MAX_WHOLE_SLOTS,
                Math.min(affordable, rows / 2) / context.workers().size());
    }

    @Override
    public String name() {
        return plan.keys().isEmpty() ? "aggregate" : "group";
    }

    @Override
    public Sink newSink() {
        GroupStore store = new GroupStore(grouping, memory);
        stores.add(store);
        return new Sink() {
            @Override
            public void compile(ExpressionCompiler compiler, Frame frame, Slice slice) {
                new GroupingCompiler(compiler, frame, plan, store).compile();
            }

            @Override
            public void finish() {
                store.finish();
            }
        };
    }

    @Override
    public List<Piece> merge() {
        return merger.merge(stores);
    }

    @Override
    public List<Range> outputRanges() {
        return Stream.concat(
                        grouping.keys().stream().map(KeyColumn::range),
                        plan.aggregates().stream()
                                .map(call -> call.function().type().range()))
                .toList();
    }

    @Override
    public List<String> describeMerge() {
        if (plan.keys().isEmpty()) {
            return List.of("combine the workers' states");
        }
        String method = "concatenate key ranges that lie apart; merge the other groups by hash";
        return merger.summary().isEmpty() ? List.of(method) : List.of(method, merger.summary());
    }
}
