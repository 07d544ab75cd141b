/**
 * Rewrites a bound plan into a cheaper one with the same rows, order and fields. {@link dev.locust.optimize.Optimizer}
 * lists the rules in the order they run; each is one small class.
 *
 * <p>A rule may spare a row an error, but never causes one: a term that can fail stays behind every term that was
 * ahead of it. What depends on the data, such as the order of filter terms, is left to the compiler.
 */
@NullMarked
package dev.locust.optimize;

import org.jspecify.annotations.NullMarked;
