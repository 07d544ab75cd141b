/**
 * An expression of the syntax tree to one of a plan. Start at {@link dev.locust.bind.expression.ExpressionBinder}.
 *
 * <pre>
 * ExpressionBinder ─► Names                                       columns, and the items of the SelectList
 *                ├──► ScalarCalls, CatalogCalls, ArrayBinder      functions
 *                ├──► AggregateBinder, WindowBinder               where the clause allows them
 *                └──► SubqueryBinder
 * </pre>
 *
 * <p>Operators get their types in {@link dev.locust.bind.typing}. Binding computes no value that a row might never reach, so
 * {@code CASE WHEN false THEN 1 / 0 END} is fine.
 */
@NullMarked
package dev.locust.bind.expression;

import org.jspecify.annotations.NullMarked;
