/**
 * The fast path of dense grouping: counts, and sums of codes, in scratch tables that last for one slice of a partition.
 * A slice has at most 2<sup>20</sup> rows, so nothing here can overflow. {@link
 * dev.locust.operator.aggregate.tally.AddTotals} then moves the results into the accumulators.
 */
@NullMarked
package dev.locust.operator.aggregate.tally;

import org.jspecify.annotations.NullMarked;
