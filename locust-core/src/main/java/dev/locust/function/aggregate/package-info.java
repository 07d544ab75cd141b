/**
 * Aggregate functions. Each keeps its state in flat arrays indexed by group id, which merge with those of another
 * worker. Start with {@link dev.locust.function.aggregate.Accumulator}.
 */
@NullMarked
package dev.locust.function.aggregate;

import org.jspecify.annotations.NullMarked;
