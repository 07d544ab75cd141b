/**
 * Rows in flight: a {@link dev.locust.batch.Batch} of {@link dev.locust.batch.Vector}s, and the {@link
 * dev.locust.batch.Selection} of its rows that still count.
 *
 * <p>A vector's value means nothing at a row that is NULL or not selected. Vectors are reused from batch to batch, so
 * whoever keeps rows copies them. One thread owns a vector at a time.
 */
@NullMarked
package dev.locust.batch;

import org.jspecify.annotations.NullMarked;
