package dev.locust.compile.range;

import dev.locust.plan.Expression;
import dev.locust.type.Type;

/** An expression, with the frame that gives its column references their meaning. */
public record Term(Frame frame, Expression expression) {
    public Term with(Expression part) {
        return new Term(frame, part);
    }

    /** The same value, followed down through the projections that only hand a column on. */
    public Term atSource() {
        Term definition = expression instanceof Expression.ColumnRef column ? frame.definition(column.index()) : null;
        return definition == null ? this : definition.atSource();
    }

    public Type type() {
        return expression.type();
    }
}
