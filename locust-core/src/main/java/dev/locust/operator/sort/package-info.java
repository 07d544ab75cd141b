/**
 * Sorting and top-n. Both are stable: rows with equal keys keep the order of the input, whatever the number of
 * workers. {@link dev.locust.operator.sort.Sorter} orders one batch; {@link dev.locust.operator.sort.RunMerger} and
 * {@link dev.locust.operator.sort.TopRows} build on it.
 */
@NullMarked
package dev.locust.operator.sort;

import org.jspecify.annotations.NullMarked;
