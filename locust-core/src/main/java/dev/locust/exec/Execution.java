package dev.locust.exec;

import dev.locust.batch.Batch;
import dev.locust.batch.Piece;
import dev.locust.compile.Fragment;
import dev.locust.compile.program.Program;
import dev.locust.plan.Plan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.runtime.Task;
import dev.locust.runtime.TaskGroup;
import dev.locust.type.Range;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a plan: cuts it into pipelines, and runs all but the last to their end. */
final class Execution implements AutoCloseable {
    /** A stand-in for the output of a stage that is explained and not run. */
    private static final List<Piece> UNKNOWN_ROWS = List.of(new Piece(1 << 14, _ -> () -> null));

    private final StatementContext context;
    private final Mode mode;
    private final MemoryAccount memory;
    private final List<PipelineReport> reports = new ArrayList<>();
    private final Deque<MemoryAccount> accounts = new ArrayDeque<>();

    enum Mode {
        RUN,
        /** Runs, and measures every operator. */
        TRACE,
        /** Compiles every program, and runs none. */
        EXPLAIN
    }

    Execution(StatementContext context, Mode mode) {
        this.context = context;
        this.mode = mode;
        this.memory = context.memory().open();
    }

    /** The plan's rows; none if it is only explained. */
    BatchStream stream(Plan plan) {
        Plan.Limit limit = liftLimit(plan);
        return stream(pipelineOf(limit.input()), limit, "result");
    }

    /** The plan as a limit over the rest, so that the rows stream through it, and a projection sees only those in it. */
    private static Plan.Limit liftLimit(Plan plan) {
        return switch (plan) {
            case Plan.Limit limit -> limit;
            case Plan.Project project
            when project.input() instanceof Plan.Limit limit && limit.offset() == 0 ->
                new Plan.Limit(
                        new Plan.Project(limit.input(), project.expressions(), project.fields()), limit.count(), 0);
            default -> new Plan.Limit(plan, Long.MAX_VALUE, 0);
        };
    }

    private BatchStream stream(Pipeline input, Plan.Limit limit, String name) {
        Pipeline pipeline = input.withFiltersOrdered(memory, context.cancellation());
        long needed = RowStream.neededRows(limit.count(), limit.offset());
        String merge =
                "stream the slices' rows in order" + (needed == Long.MAX_VALUE ? "" : ", and stop after " + needed);
        PipelineReport report = newReport(pipeline, name, () -> List.of(merge));
        if (mode == Mode.EXPLAIN) {
            explain(
                    pipeline,
                    (compiler, _) -> RowStream.compile(compiler, pipeline, needed, _ -> {}),
                    Objects.requireNonNull(report));
            return BatchStream.EMPTY;
        }
        return new RowStream(pipeline, limit.count(), limit.offset(), context, memory, report);
    }

    private Pipeline pipelineOf(Plan plan) {
        return switch (plan) {
            case Plan.Scan scan ->
                new Pipeline(Source.of(scan, context.workers().size()), Fragment.EMPTY, plan.fields());
            case Plan.ReadFiles files ->
                new Pipeline(Source.of(files, context.workers().size()), Fragment.EMPTY, plan.fields());
            case Plan.Values values -> {
                List<Range> ranges = values.rows().vectors().stream()
                        .map(column -> column.range(values.rows().rowCount()))
                        .toList();
                yield over("values", plan, ranges, List.of(Piece.of(values.rows())));
            }
            case Plan.Filter filter -> {
                Pipeline input = pipelineOf(filter.input());
                yield new Pipeline(input.source(), input.fragment().filter(filter.condition()), plan.fields());
            }
            case Plan.Project project -> {
                Pipeline input = pipelineOf(project.input());
                yield new Pipeline(input.source(), input.fragment().project(project.expressions()), plan.fields());
            }
            case Plan.Aggregate aggregate ->
                run(plan, aggregate.input(), (input, own) -> new GroupingStage(aggregate, input, context, own));
            case Plan.Sort sort -> run(plan, sort.input(), (input, own) -> new SortStage(sort, input, context, own));
            case Plan.TopN top -> run(plan, top.input(), (input, own) -> new TopNStage(top, input, own));
            case Plan.Limit limit -> gather(limit);
        };
    }

    private static Pipeline over(String name, Plan plan, List<Range> ranges, List<Piece> pieces) {
        return new Pipeline(Source.of(name, plan.fields(), ranges, pieces), Fragment.EMPTY, plan.fields());
    }

    private Pipeline run(Plan plan, Plan inputPlan, BiFunction<Pipeline, MemoryAccount, Stage> newStage) {
        Pipeline pipeline = pipelineOf(inputPlan).withFiltersOrdered(memory, context.cancellation());
        Stage stage = newStage.apply(pipeline, openAccount());
        PipelineReport report = newReport(pipeline, stage.name(), stage::describeMerge);
        if (mode == Mode.EXPLAIN) {
            explain(pipeline, stage.newSink(), Objects.requireNonNull(report));
            return over(stage.name(), plan, stage.outputRanges(), UNKNOWN_ROWS);
        }
        runLanes(pipeline, stage, report);
        closeEarlierAccounts();
        return over(stage.name(), plan, stage.outputRanges(), stage.merge());
    }

    private void runLanes(Pipeline pipeline, Stage stage, @Nullable PipelineReport report) {
        try (Feed slices = pipeline.source().open(pipeline.fragment(), stage::order, context.progress())) {
            TaskGroup lanes = new TaskGroup(context.cancellation());
            List<Task> tasks = Stream.generate(
                            () -> new Lane(pipeline.fragment(), slices::next, stage.newSink(), context, memory, report))
                    .limit(pipeline.source().laneCount(context.workers()))
                    .map(lane -> lanes.add(lane::step))
                    .toList();
            tasks.forEach(pipeline.source().scheduler(context.workers()));
            lanes.await();
        }
    }

    /** A limit inside a plan: its rows are kept, as the source of what follows. */
    private Pipeline gather(Plan.Limit limit) {
        Pipeline input = pipelineOf(limit.input());
        MemoryAccount kept = openAccount();
        List<Batch> batches = new ArrayList<>();
        try (BatchStream rows = stream(input, limit, "limit")) {
            for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
                kept.charge(batch.sizeBytes());
                batches.add(batch);
            }
        }
        closeEarlierAccounts();
        return over("limit", limit, input.outputRanges(), mode == Mode.EXPLAIN ? UNKNOWN_ROWS : Piece.of(batches));
    }

    private void explain(Pipeline pipeline, Sink sink, PipelineReport report) {
        Lane lane = new Lane(pipeline.fragment(), () -> null, sink, context, memory, null);
        for (Slice slice : pipeline.source().slices()) {
            context.cancellation().check();
            Program program = lane.compile(slice);
            long zones = program != null && slice instanceof Slice.Stored stored
                    ? IntStream.range(stored.fromZone(), stored.toZone())
                            .filter(program::reads)
                            .count()
                    : 1;
            if (program != null && zones > 0) {
                report.plan(slice, program, zones);
            }
        }
    }

    private @Nullable PipelineReport newReport(Pipeline pipeline, String sink, Supplier<List<String>> merge) {
        if (mode == Mode.RUN) {
            return null;
        }
        reports.add(new PipelineReport(pipeline.source(), sink, merge, mode == Mode.TRACE, context.batchSize()));
        return reports.getLast();
    }

    List<PipelineReport> reports() {
        return reports;
    }

    private MemoryAccount openAccount() {
        accounts.add(memory.child());
        return accounts.getLast();
    }

    /** A stage's output is garbage once the next has read it. */
    private void closeEarlierAccounts() {
        while (accounts.size() > 1) {
            accounts.removeFirst().close();
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
