package dev.locust.bind.expression;

import dev.locust.compile.ConstantFolder;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import org.jspecify.annotations.Nullable;

/** Computes the values that must be known before a query runs. */
public final class Constants {
    private Constants() {}

    /** Whether it holds a subquery, or a column of a query around. */
    public static boolean needsQuery(Expression value) {
        return !(value instanceof Expression.Constant) && Expressions.contains(value, Expression.Nested.class);
    }

    /** The stored form of an expression that reads no column. */
    public static @Nullable Object evaluate(Expression expression, Position at) {
        if (needsQuery(expression)) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "a subquery or a column is not supported here")
                    .at(at)
                    .withHint("This value must be known before the query runs.");
        }
        try {
            return expression instanceof Expression.Constant constant
                    ? constant.value()
                    : ConstantFolder.evaluate(expression);
        } catch (LocustException e) {
            throw e.at(at);
        }
    }
}
