package dev.locust.compile.range;

import dev.locust.plan.Expression;
import dev.locust.type.Type;

/** An expression, with the frame that gives its column references their meaning. */
public record Term(Frame frame, Expression expression) {
    public Term with(Expression part) {
        return new Term(frame, part);
    }

    public Type type() {
        return expression.type();
    }
}
