/**
 * Lets a grouping that only wants each group's best rows drop the others early, and skip zones and slices that hold none.
 * Aggregates that want the same row share a <em>contest</em>. All this is only a filter: the aggregates still choose
 * among the rows that it leaves, and every group keeps a row. Start with {@link dev.locust.operator.aggregate.best.Leaders}.
 */
@NullMarked
package dev.locust.operator.aggregate.best;

import org.jspecify.annotations.NullMarked;
