/**
 * Aggregates over stretches of rows: window frames, hopping windows and window joins. Start at {@link
 * dev.locust.operator.window.slide.SlidingAggregate#prepare}, which picks the method.
 *
 * <p>Most aggregates slide by Two-Stacks, over panes as in Hammer Slide:
 *
 * <pre>
 *        start                  pivot               end
 *   rows   |..|......|......|......|......|......|...|
 *          front: suffix aggregates  back: one running aggregate
 * </pre>
 *
 * <p>A frame is a suffix of the front and all of the back. When a start passes the pivot, the back's panes become the
 * front in one pass. So a row is read at most three times, whatever the frame's size and the values' order, and only
 * panes are kept: frames that only grow, shrink or repeat take little memory. A frame with a bound that goes back is read
 * from a segment tree instead, in logarithmic time.
 *
 * <ul>
 *   <li>{@code WordStacks} folds {@code min}, {@code max} and sums of numbers with vector kernels.
 *   <li>{@code SlidingExactSum} and {@code ValueCounts} subtract, which is exact for integers, decimals and counts.
 *   <li>{@code StateStacks} serves every other aggregate with a small state through its accumulator, and sums that may
 *       overflow, so that results and errors are those of a grouping.
 *   <li>Quantiles sort the column once, and take a step for each bit of the number of distinct values, for any frame.
 *   <li>{@code count(DISTINCT x)} sorts once, and takes constant time a row, or logarithmic if the frame goes back.
 *   <li>{@code string_agg} and other DISTINCT aggregates read each frame's rows, unless it extends the one before.
 * </ul>
 */
@NullMarked
package dev.locust.operator.window.slide;

import org.jspecify.annotations.NullMarked;
