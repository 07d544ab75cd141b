package dev.locust.compile.range;

import dev.locust.plan.Expression;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What column references mean at some point of a pipeline: the source's columns, or those of a projection over another
 * frame. A projected column is computed only when, and for the rows that, something needs it. Frames are equal only to
 * themselves.
 */
public final class Frame {
    public static final Frame SOURCE = new Frame(null, List.of());

    private final @Nullable Frame input;
    private final List<Expression> columns;

    private Frame(@Nullable Frame input, List<Expression> columns) {
        this.input = input;
        this.columns = columns;
    }

    public Frame project(List<Expression> expressions) {
        return new Frame(this, expressions);
    }

    public List<Term> terms(List<Expression> expressions) {
        return expressions.stream()
                .map(expression -> new Term(this, expression))
                .toList();
    }

    public Term column(int index, Type type) {
        return new Term(this, new Expression.ColumnRef(index, type));
    }

    /** What a column of this frame is computed from, or null if it is a column of the source. */
    public @Nullable Term definition(int column) {
        return input == null ? null : new Term(input, columns.get(column));
    }
}
