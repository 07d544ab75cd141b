package dev.locust.bind;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.compile.ConstantFolder;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.parse.Query;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes the rows of VALUES into one batch. */
final class ValuesBinder {
    private final ExpressionBinder binder;

    ValuesBinder(Context context) {
        binder = ExpressionBinder.withoutAggregates(context, Scope.EMPTY, "VALUES");
    }

    /** The first columns get the {@code wanted} types, value by value; any other gets the common type of its values. */
    Plan.Values bind(Query.Values values, List<Type> wanted) {
        List<Query.Row> rows = values.rows();
        int width = checkedWidth(rows);
        List<Field> fields = new ArrayList<>();
        List<Vector> vectors = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            List<Operand> operands = new ArrayList<>(rows.size());
            for (Query.Row row : rows) {
                operands.add(binder.bind(row.values().get(column)));
            }
            List<Expression> cells = column < wanted.size() ? castAll(operands, wanted.get(column)) : unify(operands);
            Type type = cells.getFirst().type();
            Vector vector = Vector.of(type, rows.size());
            for (int row = 0; row < rows.size(); row++) {
                vector.set(row, evaluate(cells.get(row), operands.get(row).position()));
            }
            fields.add(new Field("column" + (column + 1), type));
            vectors.add(vector);
        }
        return new Plan.Values(List.copyOf(fields), new Batch(List.copyOf(vectors), rows.size()));
    }

    private static int checkedWidth(List<Query.Row> rows) {
        int width = rows.getFirst().values().size();
        Binder.checkColumnCount(width);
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

    /** The stored form of an expression that reads no column. */
    static @Nullable Object evaluate(Expression expression, Position at) {
        try {
            return expression instanceof Expression.Constant constant
                    ? constant.value()
                    : ConstantFolder.evaluate(expression);
        } catch (LocustException e) {
            throw e.at(at);
        }
    }
}
