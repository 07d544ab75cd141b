/**
 * Rows on disk, for the operators whose input does not fit the memory limit.
 *
 * <p>Writing charges no memory, so an operator can always make room. The files belong to a {@link
 * dev.locust.runtime.SpillSpace}. Start with {@link dev.locust.operator.spill.SpilledRun}.
 */
@NullMarked
package dev.locust.operator.spill;

import org.jspecify.annotations.NullMarked;
