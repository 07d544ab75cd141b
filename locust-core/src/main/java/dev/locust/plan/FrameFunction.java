package dev.locust.plan;

import dev.locust.type.Type;
import java.util.function.UnaryOperator;

/** What is computed from a stretch of ordered rows. */
public sealed interface FrameFunction {
    record Aggregated(AggregateCall call) implements FrameFunction {}

    /** The value at a place, counted from 1; NULL if there is no such row. The place is a BIGINT, read at the current row. */
    record Nth(Expression value, Expression place, boolean fromEnd, boolean ignoresNulls) implements FrameFunction {}

    default Type type() {
        return switch (this) {
            case Aggregated aggregated -> aggregated.call.function().type();
            case Nth nth -> nth.value.type();
        };
    }

    default FrameFunction map(UnaryOperator<Expression> change) {
        return switch (this) {
            case Aggregated aggregated -> new Aggregated(aggregated.call.map(change));
            case Nth nth -> new Nth(change.apply(nth.value), change.apply(nth.place), nth.fromEnd, nth.ignoresNulls);
        };
    }
}
