/**
 * Compiles expressions, staying on the encoded data for as long as it can. Each expression becomes an {@link
 * dev.locust.compile.expression.Operand}: a constant, codes with a dictionary, a plain vector or a condition. Start with
 * {@link dev.locust.compile.expression.ExpressionCompiler}.
 */
@NullMarked
package dev.locust.compile.expression;

import org.jspecify.annotations.NullMarked;
