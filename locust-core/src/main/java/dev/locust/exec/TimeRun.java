package dev.locust.exec;

import dev.locust.batch.Piece;
import dev.locust.compile.Fragment;
import dev.locust.compile.join.Probe;
import dev.locust.compile.join.Repetition;
import dev.locust.exec.Arrangement.Wanted;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.operator.join.BuildColumn;
import dev.locust.operator.join.JoinTable;
import dev.locust.operator.window.Partitions;
import dev.locust.operator.window.SlideReader;
import dev.locust.operator.window.SortedRows;
import dev.locust.operator.window.TimeIndex;
import dev.locust.operator.window.WindowJoinReader;
import dev.locust.operator.window.WindowReader;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.FrameFunction;
import dev.locust.plan.Ordering;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.TimePlan;
import dev.locust.plan.WindowCall;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs the inputs that an operation on time must hold, and gives the flow of its rows. */
final class TimeRun {
    private static final int MIN_ROWS_PER_ASKED = 4;

    private final Execution execution;
    private final Pipelines pipelines;
    private final StatementContext context;

    TimeRun(Execution execution, Pipelines pipelines) {
        this.execution = execution;
        this.pipelines = pipelines;
        this.context = pipelines.context();
    }

    Flow run(TimePlan plan) {
        return switch (plan) {
            case TimePlan.Window window -> window(window);
            case TimePlan.AsOfJoin join -> asOf(join);
            case TimePlan.WindowJoin join -> windowJoin(join);
            case TimePlan.Slide slide -> slide(slide);
            case TimePlan.Positions positions -> execution.positions(positions);
            case TimePlan.Hop hop -> flowOf(hop.expanded());
            case TimePlan.Repeat repeat -> {
                Repetition link = new Repetition(repeat.input().fields(), repeat.count());
                yield pipelines.ordered(flowOf(repeat.input())).with(repeat.fields(), fragment -> fragment.join(link));
            }
        };
    }

    private Flow flowOf(Plan plan) {
        return execution.flowOf(plan, List.of());
    }

    private Flow window(TimePlan.Window plan) {
        Flow input = flowOf(plan.input());
        MemoryAccount memory = pipelines.openAccount();
        List<Expression> operands = Stream.concat(
                        plan.calls().stream().flatMap(TimeRun::operandsOf),
                        plan.calls().stream().anyMatch(WindowCall::readsOrder)
                                ? plan.order().stream().map(Ordering::value)
                                : Stream.empty())
                .toList();
        SortedRows rows = arrange(
                input,
                new Wanted(plan.partition(), plan.order(), plan.passed(), operands, 0),
                partitionsOf(plan.partition(), input, memory),
                memory);
        return output(
                "window",
                plan,
                plan.passed().stream().map(input::rangeOf).toList(),
                () -> WindowReader.of(plan, rows, context, memory),
                memory);
    }

    private Flow slide(TimePlan.Slide plan) {
        Flow input = flowOf(plan.input()).filter(List.of(Expressions.isNotNull(plan.time())));
        MemoryAccount memory = pipelines.openAccount();
        Partitions keys = partitionsOf(plan.keys(), input, memory);
        List<Expression> operands = plan.aggregates().stream()
                .flatMap(call -> call.unfiltered().arguments().stream())
                .toList();
        SortedRows rows = arrange(
                input,
                new Wanted(
                        plan.keys(),
                        List.of(Ordering.ascending(plan.time())),
                        List.of(),
                        Plans.concat(operands, List.of(plan.time())),
                        0),
                keys,
                memory);
        return output(
                "slide",
                plan,
                plan.keys().stream().map(input::rangeOf).toList(),
                () -> SlideReader.of(plan, rows, keys, context, memory),
                memory);
    }

    private Flow windowJoin(TimePlan.WindowJoin plan) {
        int width = plan.left().fields().size();
        List<Equality> keys =
                plan.timeline().keys().stream().map(JoinRun::inOneForm).toList();
        List<Expression> operands =
                plan.functions().stream().flatMap(TimeRun::operandsOf).toList();
        Wanted ofRight = timeline(plan.timeline(), keys, List.of(), operands, width);
        Flow right = matchable(flowOf(plan.right()), ofRight);
        Flow left = flowOf(plan.left());
        MemoryAccount memory = pipelines.openAccount();
        Partitions partitions = partitionsOf(keys, left, right, ofRight, memory);
        SortedRows held = arrange(right, ofRight, partitions, memory);
        Wanted ofLeft = new Wanted(
                keys.stream().map(Equality::left).toList(),
                List.of(Ordering.ascending(plan.low() instanceof Expression.Constant ? plan.high() : plan.low())),
                plan.passed(),
                List.of(plan.low(), plan.high()),
                0);
        SortedRows asking = arrange(left, ofLeft, partitions, memory);
        return output(
                "window join",
                plan,
                plan.passed().stream().map(left::rangeOf).toList(),
                () -> WindowJoinReader.of(plan, asking, held, context, memory),
                memory);
    }

    /** The left side streams: a join's table of the keys finds its partition, and a search its row. */
    private Flow asOf(TimePlan.AsOfJoin plan) {
        int width = plan.left().fields().size();
        List<Equality> keys =
                plan.timeline().keys().stream().map(JoinRun::inOneForm).toList();
        Wanted wanted = timeline(plan.timeline(), keys, plan.taken(), List.of(), width);
        Flow right = matchable(flowOf(plan.right()), wanted);
        Flow left = flowOf(plan.left());
        MemoryAccount memory = pipelines.openAccount();
        Partitions partitions = partitionsOf(keys, left, right, wanted, memory);
        SortedRows rows;
        try (MemoryAccount scratch = memory.child()) {
            TimeIndex asked =
                    isWorthThinning(plan, left, right) ? askedTimes(plan, keys, left, partitions, scratch) : null;
            rows = new Arrangement(right, wanted, pipelines, memory).run(partitions, asked);
        }
        if (plan.keepsUnmatched()) {
            rows.passed().forEach(column -> column.values().setNull(rows.rowCount()));
        }
        JoinTable table = new JoinTable(
                List.of(),
                partitions.asColumns(memory),
                Collections.nCopies(keys.size(), false),
                partitions.count(),
                rows.rowCount(),
                context,
                memory);
        Probe probe = new Probe(
                plan.left().fields(),
                keys.stream().map(Equality::left).toList(),
                table,
                plan.takenFields(),
                rows.passed().stream().map(BuildColumn::range).toList(),
                null,
                plan.keepsUnmatched() ? Probe.Gives.PADDED_PAIRS : Probe.Gives.PAIRS,
                false,
                new Probe.AsOf(
                        plan.time(),
                        plan.limit(),
                        TimeIndex.of(rows, plan.timeline().time(), plan.operator(), memory)));
        return pipelines
                .ordered(left)
                .with(plan.fields(), fragment -> fragment.join(probe))
                .holding(memory);
    }

    /** The left side is then read once more, so it must be a table, and much the smaller. Files are taken to be large. */
    private static boolean isWorthThinning(TimePlan.AsOfJoin plan, Flow left, Flow right) {
        return plan.operator().accepts(1)
                && plan.timeline().ties().isEmpty()
                && plan.time().type().form() == Type.Form.LONG
                && left.isScan()
                && (right.readsFiles() || right.storedRows() >= MIN_ROWS_PER_ASKED * left.storedRows());
    }

    private TimeIndex askedTimes(
            TimePlan.AsOfJoin plan, List<Equality> keys, Flow left, Partitions partitions, MemoryAccount memory) {
        Wanted wanted = new Wanted(
                keys.stream().map(Equality::left).toList(),
                List.of(Ordering.ascending(plan.time())),
                List.of(),
                List.of(plan.time()),
                0);
        SortedRows rows =
                arrange(matchable(left.with(left.fields(), Fragment::uncounted), wanted), wanted, partitions, memory);
        return TimeIndex.of(rows, plan.time(), plan.operator(), memory);
    }

    private static Wanted timeline(
            TimePlan.Timeline timeline,
            List<Equality> keys,
            List<Expression> passed,
            List<Expression> operands,
            int firstColumn) {
        return new Wanted(
                keys.stream().map(Equality::right).toList(),
                Plans.concat(List.of(Ordering.ascending(timeline.time())), timeline.ties()),
                passed,
                Plans.concat(operands, List.of(timeline.time())),
                firstColumn);
    }

    /** Without the rows whose key or time is NULL. */
    private static Flow matchable(Flow rows, Wanted wanted) {
        return rows.filter(Stream.concat(
                        wanted.keys().stream(),
                        Stream.of(wanted.order().getFirst().value()))
                .map(wanted::overInput)
                .filter(value -> rows.rangeOf(value).nullable())
                .map(Expressions::isNotNull)
                .toList());
    }

    private static Partitions partitionsOf(List<Expression> keys, Flow input, MemoryAccount memory) {
        return new Partitions(
                keys.stream()
                        .map(key -> new KeyColumn(key.type(), input.rangeOf(key)))
                        .toList(),
                memory);
    }

    private static Partitions partitionsOf(
            List<Equality> keys, Flow left, Flow right, Wanted ofRight, MemoryAccount memory) {
        return new Partitions(
                keys.stream()
                        .map(key -> new KeyColumn(
                                key.right().type(),
                                left.rangeOf(key.left()).union(right.rangeOf(ofRight.overInput(key.right())))))
                        .toList(),
                memory);
    }

    private SortedRows arrange(Flow input, Wanted wanted, Partitions partitions, MemoryAccount memory) {
        return new Arrangement(input, wanted, pipelines, memory).run(partitions, null);
    }

    /** The ranges are those of the first columns. */
    private Flow output(String name, Plan plan, List<Range> known, Supplier<List<Piece>> pieces, MemoryAccount memory) {
        List<Range> ranges = Plans.concat(
                known,
                plan.fields().stream()
                        .skip(known.size())
                        .map(field -> field.type().range())
                        .toList());
        return Flow.of(pipelines.source(name, plan.fields(), ranges, pieces), plan.fields(), memory);
    }

    /** The values that must be held for each row. A constant distance or fallback need not be. */
    private static Stream<Expression> operandsOf(WindowCall call) {
        return switch (call) {
            case WindowCall.Rank _ -> Stream.empty();
            case WindowCall.Tile tile -> varying(List.of(tile.count()));
            case WindowCall.Neighbour near ->
                Stream.concat(Stream.of(near.value()), varying(List.of(near.distance(), near.fallback())));
            case WindowCall.Framed framed ->
                Stream.concat(
                        operandsOf(framed.function()),
                        varying(Plans.concat(
                                framed.start().operands(), framed.end().operands())));
        };
    }

    private static Stream<Expression> operandsOf(FrameFunction function) {
        return switch (function) {
            case FrameFunction.Aggregated aggregated -> aggregated.call().unfiltered().arguments().stream();
            case FrameFunction.Nth nth -> Stream.concat(Stream.of(nth.value()), varying(List.of(nth.place())));
        };
    }

    private static Stream<Expression> varying(List<Expression> values) {
        return values.stream().filter(value -> !(value instanceof Expression.Constant));
    }
}
