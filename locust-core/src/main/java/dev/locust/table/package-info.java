/**
 * Tables as immutable lists of immutable partitions, and the snapshots that keep them alive.
 *
 * <p>A {@link dev.locust.table.Snapshot} holds its tables, a table holds its partitions, and a partition holds its
 * storage and its deletions. Memory and its charge to the budget go when the last holder lets go, so rows may be read
 * only while a snapshot of them is open. Only a write buffer changes, and only past the rows that any version sees.
 */
@NullMarked
package dev.locust.table;

import org.jspecify.annotations.NullMarked;
