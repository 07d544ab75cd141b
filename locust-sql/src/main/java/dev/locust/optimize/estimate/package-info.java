/**
 * What is known of a plan before it runs. {@link dev.locust.optimize.estimate.ColumnRanges} are facts about the snapshot,
 * which a rewrite may rely on. {@link dev.locust.optimize.estimate.Estimates} are guesses, which only choose among plans
 * that are all right.
 */
@NullMarked
package dev.locust.optimize.estimate;

import org.jspecify.annotations.NullMarked;
