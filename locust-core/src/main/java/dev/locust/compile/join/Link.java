package dev.locust.compile.join;

import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.range.Frame;
import dev.locust.type.Field;
import dev.locust.type.Range;
import java.util.List;
import java.util.function.IntFunction;

/** A step in the middle of a pipeline after which rows have other columns, and may be more or fewer. */
public sealed interface Link permits Probe, Repetition {
    /** The columns that arrive. */
    List<Field> fields();

    List<Field> outputFields();

    /** The range of an output column, given those of the arriving ones. */
    Range outputRange(int column, IntFunction<Range> arriving);

    /** Whether it marks the rows of a join's table that find a match. */
    default boolean marksTable() {
        return false;
    }

    /** Adds its steps, and returns the compiler for its output. The frame is that of the arriving columns. */
    ExpressionCompiler compile(ExpressionCompiler input, Frame frame);
}
