/**
 * Runs a plan as pipelines on the workers.
 *
 * <pre>
 * Source ─► slices ─► Lane (one per worker: compile, run, next slice) ─► Stage ─► merge ─► next Source
 *                                                                   └──► RowStream ─► the reader
 * </pre>
 *
 * <p>The thread that reads the result starts each pipeline and waits for it; workers never wait. Start with {@link
 * dev.locust.exec.QueryRunner}.
 */
@NullMarked
package dev.locust.exec;

import org.jspecify.annotations.NullMarked;
