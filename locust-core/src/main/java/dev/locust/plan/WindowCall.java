package dev.locust.plan;

import dev.locust.type.Type;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One function of a {@link Plan.Window}. */
public sealed interface WindowCall {
    enum Rank implements WindowCall {
        ROW_NUMBER,
        RANK,
        DENSE_RANK,
        PERCENT_RANK,
        CUME_DIST
    }

    /** {@code ntile}; the count is a BIGINT. */
    record Tile(Expression count) implements WindowCall {}

    /** {@code lead}, or {@code lag} if the distance, a BIGINT, is negative. The fallback has the value's type. */
    record Neighbour(Expression value, Expression distance, Expression fallback, boolean ignoresNulls)
            implements WindowCall {}

    record Framed(FrameFunction function, FrameBound start, FrameBound end) implements WindowCall {}

    default Type type() {
        return switch (this) {
            case Rank rank -> rank == Rank.PERCENT_RANK || rank == Rank.CUME_DIST ? Type.DOUBLE : Type.BIGINT;
            case Tile _ -> Type.BIGINT;
            case Neighbour neighbour -> neighbour.value.type();
            case Framed framed -> framed.function.type();
        };
    }

    /** Whether it needs the values by which the rows are ordered, and not only their order. */
    default boolean readsOrder() {
        return switch (this) {
            case Rank rank -> rank != Rank.ROW_NUMBER;
            case Tile _, Neighbour _ -> false;
            case Framed framed ->
                Stream.of(framed.start, framed.end)
                        .anyMatch(
                                bound -> !(bound instanceof FrameBound.Rows || bound instanceof FrameBound.Unbounded));
        };
    }

    default WindowCall map(UnaryOperator<Expression> change) {
        return switch (this) {
            case Rank _ -> this;
            case Tile c -> new Tile(change.apply(c.count));
            case Neighbour c ->
                new Neighbour(
                        change.apply(c.value), change.apply(c.distance), change.apply(c.fallback), c.ignoresNulls);
            case Framed c -> new Framed(c.function.map(change), c.start.map(change), c.end.map(change));
        };
    }
}
