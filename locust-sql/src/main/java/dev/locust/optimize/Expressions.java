package dev.locust.optimize;

import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import java.util.BitSet;
import java.util.function.Function;

/** Questions about expressions, and changes to them, which the rules share. */
final class Expressions {
    private Expressions() {}

    /** Adds the columns that the expression reads to a set. */
    static void addColumns(Expression expression, BitSet columns) {
        if (expression instanceof ColumnRef column) {
            columns.set(column.index());
        }
        for (Expression child : expression.children()) {
            addColumns(child, columns);
        }
    }

    static Expression replaceColumns(Expression expression, Function<ColumnRef, Expression> replacement) {
        return expression instanceof ColumnRef column
                ? replacement.apply(column)
                : expression.map(child -> replaceColumns(child, replacement));
    }

    /** Whether some row might make the expression raise an error. */
    static boolean canFail(Expression expression) {
        for (Expression child : expression.children()) {
            if (canFail(child)) {
                return true;
            }
        }
        return expression instanceof Expression.Arithmetic
                || (expression instanceof Expression.Call call
                        && call.function().canFail());
    }
}
