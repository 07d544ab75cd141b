package dev.locust.bind;

import dev.locust.ast.Statement;
import dev.locust.bind.expression.AggregateBinder;
import dev.locust.bind.from.FromBinder;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.Position;
import dev.locust.format.FileTable;
import dev.locust.function.aggregate.AggregateFunction;
import dev.locust.function.aggregate.AggregateOptions;
import dev.locust.function.registry.Aggregates;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import dev.locust.type.SqlText;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds DESCRIBE and SUMMARIZE. */
record ProfileBinder(Context context) {
    /** A wide relation takes several passes, so that the states of only so many columns are held at once. */
    private static final int COLUMNS_PER_PASS = 256;

    private static final Constant BLANK = new Constant(null, Type.NULL);

    private static final List<Field> PROFILE = List.of(
            new Field("column_name", Type.TEXT),
            new Field("column_type", Type.TEXT),
            new Field("count", Type.BIGINT),
            new Field("nulls", Type.BIGINT),
            new Field("approx_unique", Type.BIGINT),
            new Field("min", Type.TEXT),
            new Field("max", Type.TEXT),
            new Field("avg", Type.DOUBLE),
            new Field("std", Type.DOUBLE),
            new Field("q25", Type.TEXT),
            new Field("q50", Type.TEXT),
            new Field("q75", Type.TEXT));

    BoundStatement describe(Statement.Describe describe) {
        Plan plan = new FromBinder(context).allOf(describe.subject());
        context.files().requireSettled(plan);
        Plan.ReadFiles files = filesShownWhole(plan);
        List<List<@Nullable String>> rows = new ArrayList<>();
        for (Field field : plan.fields()) {
            List<@Nullable String> row =
                    new ArrayList<>(List.of(field.name(), field.type().toString()));
            if (files != null) {
                row.add(files.table().spelling(rows.size()));
                row.add(rows.isEmpty() ? asOptions(context.files().detected(files.table())) : "");
            }
            rows.add(row);
        }
        List<String> names = List.of("column_name", "column_type", "spelling", "detected");
        return new BoundStatement.Show("DESCRIBE", files == null ? names.subList(0, 2) : names, rows);
    }

    private static Plan.@Nullable ReadFiles filesShownWhole(Plan plan) {
        Plan source = plan instanceof Plan.Project project
                        && project.equals(ColumnLists.firstColumns(
                                project.input(), project.input().fields()))
                ? project.input()
                : plan;
        return source instanceof Plan.ReadFiles files ? files : null;
    }

    private static String asOptions(List<FileTable.Detected> detected) {
        return detected.stream()
                .map(each -> each.option() + " => "
                        + (each.value().matches("true|false|[0-9]+") ? each.value() : SqlText.literal(each.value())))
                .collect(Collectors.joining(", "));
    }

    BoundStatement summarize(Statement.Summarize summarize) {
        Plan input = new FromBinder(context).allOf(summarize.subject());
        List<Plan> passes = new ArrayList<>();
        for (int from = 0; from < input.fields().size(); from += COLUMNS_PER_PASS) {
            Pass pass = new Pass(input, summarize.position());
            IntStream.range(
                            from,
                            Math.min(from + COLUMNS_PER_PASS, input.fields().size()))
                    .forEach(pass::profile);
            passes.add(pass.plan());
        }
        return new BoundStatement.Summarize(PROFILE, passes);
    }

    /** One aggregation, and the cells computed from it. */
    private static final class Pass {
        private final Plan input;
        private final Position at;
        private final List<AggregateCall> calls = new ArrayList<>();
        private final List<Expression> cells = new ArrayList<>();
        private final Expression rowCount;

        Pass(Plan input, Position at) {
            this.input = input;
            this.at = at;
            this.rowCount = aggregate("count");
        }

        void profile(int index) {
            Field field = input.fields().get(index);
            Expression column = new ColumnRef(index, field.type());
            add(new Constant(field.name(), Type.TEXT));
            add(new Constant(field.type().toString(), Type.TEXT));
            add(rowCount);
            add(new Expression.Arithmetic(
                    ArithmeticOperator.SUBTRACT, rowCount, aggregate("count", column), Type.BIGINT));
            add(aggregate("approx_count_distinct", column));
            add(aggregate("min", column));
            add(aggregate("max", column));
            add(field.type().isNumber() ? aggregate("avg", column) : BLANK);
            add(field.type().isNumber() ? aggregate("stddev", column) : BLANK);
            boolean hasQuartiles = !List.of(Type.TEXT, Type.BOOLEAN).contains(field.type());
            for (int quarter = 1; quarter <= 3; quarter++) {
                AggregateOptions fraction = new AggregateOptions(quarter / 4.0, List.of());
                add(hasQuartiles ? aggregate("approx_quantile", fraction, column) : BLANK);
            }
        }

        private void add(Expression cell) {
            cells.add(Conversions.cast(
                    new Operand(cell, at),
                    PROFILE.get(cells.size() % PROFILE.size()).type()));
        }

        private Expression aggregate(String name, Expression... values) {
            return aggregate(name, AggregateOptions.NONE, values);
        }

        private Expression aggregate(String name, AggregateOptions options, Expression... values) {
            List<Expression> arguments = Stream.of(values)
                    .map(value -> Conversions.cast(new Operand(value, at), Aggregates.argumentType(name, value.type())))
                    .toList();
            AggregateFunction function = AggregateBinder.resolve(name, arguments, options);
            calls.add(new AggregateCall(function, arguments, false, null));
            return new ColumnRef(calls.size() - 1, function.type());
        }

        Plan plan() {
            List<Field> states = calls.stream()
                    .map(call ->
                            new Field(call.function().name(), call.function().type()))
                    .toList();
            List<Field> fields = IntStream.range(0, cells.size())
                    .mapToObj(cell -> PROFILE.get(cell % PROFILE.size()))
                    .toList();
            return new Plan.Project(new Plan.Aggregate(input, List.of(), calls, states), cells, fields);
        }
    }
}
