/**
 * Turns every subquery in an expression into joins, so that none runs once per row. Start at {@link
 * dev.locust.optimize.subquery.UnnestSubqueries}.
 *
 * <pre>
 * ANY ──► EXISTS and SCALAR          Quantified
 * EXISTS ──► semi, anti or mark join     its correlated filters become the join's condition: Lifted
 * SCALAR ──► left join with a grouping   the outer values become its keys: Domain
 * </pre>
 */
@NullMarked
package dev.locust.optimize.subquery;

import org.jspecify.annotations.NullMarked;
