/**
 * A query to a plan. Start at {@link dev.locust.bind.query.QueryBinder}, which follows it clause by clause.
 *
 * <pre>
 * QueryBinder ─► SelectBinder ─► WindowJoinBinder, Grouping, GroupingSets, FillBinder
 *           ├──► SetOperationBinder
 *           └──► ValuesBinder
 * </pre>
 *
 * <p>FROM is left to {@link dev.locust.bind.from}, and expressions to {@link dev.locust.bind.expression}. No result column has
 * the NULL type.
 */
@NullMarked
package dev.locust.bind.query;

import org.jspecify.annotations.NullMarked;
