package dev.locust.plan;

import dev.locust.plan.Expression.ColumnRef;
import java.util.List;

/**
 * Replaces columns by the expressions that define them, within a budget. Unchecked, subqueries that each use a column
 * twice would double an expression at every level.
 */
public final class Inlining {
    /** How large inlining may make an expression, in nodes. One that only renames columns may have any size. */
    private static final int MAX_SIZE = 1000;

    private static final int MAX_DEPTH = 200;

    private record Shape(long size, int depth) {}

    private final List<Expression> definitions;
    private final List<Shape> shapes;

    public Inlining(List<Expression> definitions) {
        this.definitions = definitions;
        this.shapes =
                definitions.stream().map(value -> shapeOf(value, List.of())).toList();
    }

    public boolean isAffordable(Expression expression) {
        Shape inlined = shapeOf(expression, shapes);
        return (inlined.size <= MAX_SIZE && inlined.depth <= MAX_DEPTH)
                || inlined.size == shapeOf(expression, List.of()).size;
    }

    public Expression apply(Expression expression) {
        return Expressions.replaceColumns(expression, column -> definitions.get(column.index()));
    }

    /** The shape of an expression whose columns have the given shapes, or are leaves if none is given. */
    private static Shape shapeOf(Expression expression, List<Shape> columns) {
        if (expression instanceof ColumnRef column && !columns.isEmpty()) {
            return columns.get(column.index());
        }
        long size = 0;
        int depth = 0;
        for (Expression child : expression.children()) {
            Shape shape = shapeOf(child, columns);
            size += shape.size;
            depth = Math.max(depth, shape.depth);
        }
        return new Shape(size + 1, depth + 1);
    }
}
