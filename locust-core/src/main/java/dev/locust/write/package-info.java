/**
 * Changing tables: transactions, their commits, cutting rows into partitions, and compaction.
 *
 * <p>A {@link dev.locust.write.Transaction} is a private snapshot and a list of changes. Its commit replays them on the
 * newest snapshot and publishes the result in one step, so readers see all of it or nothing, and never wait. The {@link
 * dev.locust.write.Compactor} publishes other layouts of the same rows, and so conflicts with nothing.
 */
@NullMarked
package dev.locust.write;

import org.jspecify.annotations.NullMarked;
