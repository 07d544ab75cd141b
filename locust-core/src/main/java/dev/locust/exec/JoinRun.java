package dev.locust.exec;

import dev.locust.compile.join.Probe;
import dev.locust.compile.join.Probe.Gives;
import dev.locust.operator.join.BuildColumn;
import dev.locust.operator.join.JoinTable;
import dev.locust.operator.join.KeyFilter;
import dev.locust.operator.join.MarkedRows;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinCondition;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Field;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Runs the build side of a join, and gives the flow of the probe side through its table. */
final class JoinRun {
    private final Plan.Join join;
    private final Execution execution;
    private final Pipelines pipelines;
    private final Plan build;
    private final Plan probe;
    private final Gives gives;
    private final boolean marksTable;

    /** Each with the probe side on the left. */
    private final List<Equality> keys;

    /** Over the probe side's columns and then the build side's. */
    private final List<Expression> otherTerms;

    JoinRun(Plan.Join join, Execution execution, Pipelines pipelines) {
        this.join = join;
        this.execution = execution;
        this.pipelines = pipelines;
        boolean swaps = join.buildsLeft();
        build = swaps ? join.left() : join.right();
        probe = swaps ? join.right() : join.left();
        JoinCondition condition = JoinCondition.of(join);
        keys = condition.keys().stream()
                .map(key -> inOneForm(swaps ? key.mirrored() : key))
                .toList();
        otherTerms = condition.rest().stream()
                .map(term -> Expressions.renumber(term, this::placeOf))
                .toList();
        JoinKind kind = join.kind();
        boolean padsProbeRows = swaps ? kind.keepsUnmatchedRight() : kind.keepsUnmatchedLeft();
        gives = switch (kind) {
            case INNER, LEFT, RIGHT, FULL -> padsProbeRows ? Gives.PADDED_PAIRS : Gives.PAIRS;
            case SEMI -> swaps ? Gives.NOTHING : Gives.MATCHED_ROWS;
            case ANTI -> swaps ? Gives.NOTHING : Gives.UNMATCHED_ROWS;
            case MARK -> swaps ? Gives.NOTHING : Gives.FLAGGED_ROWS;
        };
        marksTable = gives == Gives.NOTHING || (swaps ? kind.keepsUnmatchedLeft() : kind.keepsUnmatchedRight());
    }

    /** Where a column of the left and right inputs is among those of the probe and build sides. */
    private int placeOf(int column) {
        int leftWidth = join.left().fields().size();
        return !join.buildsLeft()
                ? column
                : column < leftWidth ? column + probe.fields().size() : column - leftWidth;
    }

    /** A number of 64 bits that is compared with one of 128 is widened, so that both hash alike. */
    static Equality inOneForm(Equality key) {
        if (key.left().type().form() == key.right().type().form()) {
            return key;
        } else if (key.left().type().form() == Type.Form.WIDE) {
            return inOneForm(key.mirrored()).mirrored();
        }
        Type wide = Type.decimal(Type.MAX_PRECISION, key.right().type().scale());
        Expression widened =
                new Expression.Arithmetic(ArithmeticOperator.ADD, key.left(), new Constant(0L, Type.BIGINT), wide);
        return new Equality(widened, key.right(), key.nullsMatch());
    }

    /** The filters are on the join's output. */
    Flow run(List<ScanFilter> filters) {
        Flow input = execution.flowOf(build, ScanFilter.below(join, join.buildsLeft() ? 0 : 1, filters));
        MemoryAccount memory = pipelines.openAccount();
        BuildStage stage = new BuildStage(input, keys, pipelines.context(), memory);
        pipelines.run(input, stage);
        JoinTable table = stage.merge(gives == Gives.PADDED_PAIRS, largestSource(probe));
        boolean isKnown = !pipelines.onlyExplains();
        boolean dropsUnmatched = gives == Gives.PAIRS || gives == Gives.MATCHED_ROWS || gives == Gives.NOTHING;
        if (isKnown && table.rowCount() == 0 && dropsUnmatched) {
            memory.close();
            return Flow.empty(join.fields());
        }
        List<ScanFilter> probeFilters = new ArrayList<>(ScanFilter.below(join, join.buildsLeft() ? 1 : 0, filters));
        for (int key = 0; key < keys.size() && dropsUnmatched && isKnown; key++) {
            KeyFilter filter = table.filterOf(key);
            if (filter != null) {
                ScanFilter.on(keys.get(key).left(), filter).forEach(probeFilters::add);
            }
        }
        Flow probing = execution.flowOf(probe, probeFilters);
        if (join.kind() == JoinKind.INNER && keys.isEmpty() && table.rowCount() == 1) {
            return inPlanOrder(withConstants(probing, table)).holding(memory);
        }
        List<Range> ranges =
                isKnown ? table.columns().stream().map(BuildColumn::range).toList() : input.ranges();
        return through(table, ranges, probing).holding(memory);
    }

    /** One row, as of a scalar subquery, needs no table, and the filters that read it can work on codes. */
    private Flow withConstants(Flow probing, JoinTable table) {
        List<Expression> row = table.columns().stream()
                .<Expression>map(column -> new Constant(column.get(0), column.type()))
                .toList();
        return probing.project(Plans.concat(Expressions.columns(probing.fields()), row), pairFields())
                .filter(otherTerms);
    }

    private Flow through(JoinTable table, List<Range> ranges, Flow probing) {
        boolean testsLater = join.kind() == JoinKind.INNER || otherTerms.isEmpty();
        Probe lookup = new Probe(
                probe.fields(),
                keys.stream().map(Equality::left).toList(),
                table,
                build.fields(),
                ranges,
                testsLater ? null : Expressions.allOf(otherTerms),
                gives,
                marksTable,
                null);
        Flow joined = pipelines
                .ordered(probing)
                .with(lookup.outputFields(), fragment -> fragment.join(lookup))
                .filter(testsLater ? otherTerms : List.of());
        if (!marksTable) {
            return join.kind().pairsRows() ? inPlanOrder(joined) : joined;
        }
        table.startMarking();
        List<Field> fields = Plans.concat(build.fields(), List.of(new Field("found", Type.BOOLEAN)));
        Flow marked = Flow.of(
                pipelines.source(
                        "join table",
                        fields,
                        Plans.concat(ranges, List.of(new Range(0, 1, false))),
                        () -> MarkedRows.of(table)),
                fields);
        Expression found = Expressions.column(fields, build.fields().size());
        List<Expression> columns = Expressions.columns(build.fields());
        if (gives != Gives.NOTHING) {
            List<Expression> nulls = probe.fields().stream()
                    .<Expression>map(field -> new Constant(null, field.type()))
                    .toList();
            return inPlanOrder(joined.followedBy(marked.filter(List.of(new Expression.Not(found)))
                    .project(Plans.concat(nulls, columns), pairFields())));
        }
        pipelines.run(joined, new OnlyMarks());
        return join.kind() == JoinKind.MARK
                ? marked
                : marked.filter(List.of(join.kind() == JoinKind.SEMI ? found : new Expression.Not(found)))
                        .project(columns, join.fields());
    }

    private List<Field> pairFields() {
        return Plans.concat(probe.fields(), build.fields());
    }

    private Flow inPlanOrder(Flow pairs) {
        List<Field> fields = join.fields();
        return !join.buildsLeft()
                ? pairs
                : pairs.project(
                        IntStream.range(0, fields.size())
                                .<Expression>mapToObj(column -> new ColumnRef(
                                        placeOf(column), fields.get(column).type()))
                                .toList(),
                        fields);
    }

    /** The rows of the largest table that a plan reads. What is no table counts as large. */
    private static long largestSource(Plan plan) {
        long rows = switch (plan) {
            case Plan.Scan scan -> scan.table().rowCount();
            case Plan.Values values -> values.rows().rowCount();
            case Plan.Series series -> series.count();
            case Plan.ReadFiles _, Plan.Shared _ -> 1 << 20;
            default -> 0;
        };
        for (Plan input : plan.inputs()) {
            rows = Math.max(rows, largestSource(input));
        }
        return rows;
    }

    /** The end of a pipeline whose last join has done all that is wanted. */
    private static final class OnlyMarks implements Sinks {
        @Override
        public String name() {
            return "mark";
        }

        @Override
        public Sink newSink() {
            return (_, _, _) -> {};
        }

        @Override
        public List<String> describeMerge() {
            return List.of("none: the workers mark the same table");
        }
    }
}
