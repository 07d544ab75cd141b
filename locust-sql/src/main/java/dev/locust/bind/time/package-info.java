/**
 * Windows and joins on time, lowered to {@link dev.locust.plan.TimePlan}s. Nothing here knows what a name means: each
 * class is given operands, or a function that binds an expression in the right scope.
 *
 * <p>{@link dev.locust.bind.time.Windows} gathers a query's window functions, and {@code TimeJoin} holds what ASOF JOIN
 * and WINDOW JOIN have in common. A bound that falls between two values of the time's type is rounded inward.
 */
@NullMarked
package dev.locust.bind.time;

import org.jspecify.annotations.NullMarked;
