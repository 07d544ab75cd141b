package dev.locust.plan;

import java.util.List;
import java.util.function.UnaryOperator;

/** One end of the rows that a window function sees, within the current row's partition. A negative distance looks back. */
public sealed interface FrameBound {
    /** The partition's first or last row. */
    record Unbounded() implements FrameBound {}

    /** The distance is a BIGINT, and an error if NULL. */
    record Rows(Expression distance) implements FrameBound {}

    /** Counts groups of rows that tie in the order. CURRENT ROW of a RANGE frame is a distance of 0. */
    record Groups(Expression distance) implements FrameBound {}

    /** RANGE, by a distance in the stored form of the only ordering, which is a long. It cannot overflow. */
    record Distance(long distance) implements FrameBound {}

    /** RANGE, up to and including a value of the only ordering's type. A row whose ordering is NULL ends at its ties. */
    record Value(Expression limit) implements FrameBound {}

    default FrameBound map(UnaryOperator<Expression> change) {
        return switch (this) {
            case Unbounded _, Distance _ -> this;
            case Rows rows -> new Rows(change.apply(rows.distance));
            case Groups groups -> new Groups(change.apply(groups.distance));
            case Value value -> new Value(change.apply(value.limit));
        };
    }

    /** What it reads of the current row. */
    default List<Expression> operands() {
        return switch (this) {
            case Unbounded _, Distance _ -> List.of();
            case Rows rows -> List.of(rows.distance);
            case Groups groups -> List.of(groups.distance);
            case Value value -> List.of(value.limit);
        };
    }
}
