/**
 * SQL text to a syntax tree. Start at {@link dev.locust.parse.SqlParser}; the grammar is {@code Locust.g4}.
 *
 * <pre>
 * text → TokenReader → BoundedParser → StatementBuilder, QueryBuilder, ExpressionBuilder... → Statement
 *                           └ on failure: SyntaxErrors, Unsupported
 * </pre>
 *
 * <p>The tree knows nothing of tables or functions. Its depth is within {@link dev.locust.parse.Limits}, so later stages
 * may recurse over it.
 */
@NullMarked
package dev.locust.parse;

import org.jspecify.annotations.NullMarked;
