package dev.locust.bind.query;

import dev.locust.ast.Query;
import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.bind.expression.Constants;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.scope.Source;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Computes the rows of VALUES into one batch, or if they depend on other queries, makes a plan for each. */
final class ValuesBinder {
    private final ExpressionBinder binder;

    public ValuesBinder(Context context) {
        binder = ExpressionBinder.withoutAggregates(context, Scope.EMPTY, "VALUES");
    }

    /** The first columns get the {@code wanted} types, value by value; any other gets the common type of its values. */
    Plan bind(Query.Values values, List<Type> wanted) {
        List<Query.Row> rows = values.rows();
        int width = checkedWidth(rows);
        List<Field> fields = new ArrayList<>();
        List<List<Expression>> columns = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            List<Operand> operands = new ArrayList<>(rows.size());
            for (Query.Row row : rows) {
                operands.add(binder.bind(row.values().get(column)));
            }
            columns.add(column < wanted.size() ? castAll(operands, wanted.get(column)) : unify(operands));
            fields.add(new Field(
                    "column" + (column + 1), columns.getLast().getFirst().type()));
        }
        return columns.stream().flatMap(List::stream).anyMatch(Constants::needsQuery)
                ? planEach(columns, List.copyOf(fields))
                : new Plan.Values(List.copyOf(fields), compute(columns, rows));
    }

    private static Batch compute(List<List<Expression>> columns, List<Query.Row> rows) {
        List<Vector> vectors = new ArrayList<>();
        for (List<Expression> cells : columns) {
            Vector vector = Vector.of(cells.getFirst().type(), rows.size());
            for (int row = 0; row < rows.size(); row++) {
                vector.set(
                        row,
                        Constants.evaluate(
                                cells.get(row),
                                rows.get(row).values().get(vectors.size()).position()));
            }
            vectors.add(vector);
        }
        return new Batch(List.copyOf(vectors), rows.size());
    }

    private static Plan planEach(List<List<Expression>> columns, List<Field> fields) {
        List<Plan> rows = IntStream.range(0, columns.getFirst().size())
                .<Plan>mapToObj(row -> new Plan.Project(
                        Source.ONE_ROW.plan(),
                        columns.stream().map(cells -> cells.get(row)).toList(),
                        fields))
                .toList();
        return rows.size() == 1 ? rows.getFirst() : new Plan.UnionAll(rows, fields);
    }

    private static int checkedWidth(List<Query.Row> rows) {
        int width = rows.getFirst().values().size();
        ColumnLists.checkCount(width);
        for (Query.Row row : rows) {
            if (row.values().size() != width) {
                throw new LocustException(
                                ErrorCode.SYNTAX_ERROR,
                                "the rows of VALUES differ in length: the first has " + width + ", this one "
                                        + row.values().size())
                        .at(row.position());
            }
        }
        return width;
    }

    private static List<Expression> unify(List<Operand> operands) {
        return operands.stream().allMatch(Operand::isUntyped)
                ? castAll(operands, Type.TEXT)
                : Conversions.unify(operands, "VALUES");
    }

    private static List<Expression> castAll(List<Operand> operands, Type type) {
        return operands.stream().map(operand -> Conversions.cast(operand, type)).toList();
    }
}
