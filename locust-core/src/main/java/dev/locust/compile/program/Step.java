package dev.locust.compile.program;

import dev.locust.batch.Selection;
import dev.locust.operator.Operator;
import org.jspecify.annotations.Nullable;

/**
 * An operator, and the line that says what it computes. The line is only formatted when someone asks.
 *
 * @param rows those of the batch that the operator works on
 * @param output the register that the operator writes, if it is worth showing
 * @param format the line's shape, with a {@code %s} for each argument
 * @param arguments registers, which print by name, and constants
 */
public record Step(
        Operator operator, Selection rows, @Nullable Object output, String format, Object[] arguments) {
    public String operatorName() {
        return operator.getClass().getSimpleName();
    }
}
