/**
 * Changing tables: transactions, their commits, and cutting rows into partitions.
 *
 * <p>A {@link dev.locust.write.Transaction} is a private snapshot and a list of changes. Its commit replays them on the
 * newest snapshot and publishes the result in one step, so readers see all of it or nothing, and never wait.
 */
@NullMarked
package dev.locust.write;

import org.jspecify.annotations.NullMarked;
