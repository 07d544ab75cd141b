/**
 * Incremental joins. Only the inputs are stored, never a partial join: the changed rows of each input look up the others
 * through their indexes. Start at {@link dev.locust.view.join.InnerJoin}.
 */
@NullMarked
package dev.locust.view.join;

import org.jspecify.annotations.NullMarked;
