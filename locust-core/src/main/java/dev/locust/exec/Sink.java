package dev.locust.exec;

import dev.locust.compile.expression.ExpressionCompiler;

/** One worker's end of a pipeline. */
interface Sink {
    /** Whether the slice could still matter. */
    default boolean wants(Slice slice) {
        return true;
    }

    /** Adds the sink's steps to the program for a slice. */
    void compile(ExpressionCompiler compiler, Slice slice);

    /** Called for every slice that the worker took, when it is done or skipped. */
    default void endSlice(Slice slice) {}

    /** Called when no slice is left. */
    default void finish() {}
}
