/**
 * A syntax tree to a plan: names become column positions, every expression gets a type, and every conversion is spelled
 * out. Start at {@link dev.locust.bind.Binder}; {@code QueryBinder} follows a query clause by clause, {@code FromBinder} gives it a {@code Scope} of names, and
 * {@code ExpressionBinder} hands each operator to {@link dev.locust.bind.typing}.
 *
 * <p>Every error points at the text that caused it. Binding computes no value that a row might never reach, so
 * {@code CASE WHEN false THEN 1 / 0 END} is fine. No result column has the NULL type.
 */
@NullMarked
package dev.locust.bind;

import org.jspecify.annotations.NullMarked;
