/**
 * What every statement shares: memory and its budget, the workers, cancellation and progress.
 *
 * <p>A worker never waits for another worker or for a client. Start with {@link dev.locust.runtime.WorkerPool}.
 */
@NullMarked
package dev.locust.runtime;

import org.jspecify.annotations.NullMarked;
