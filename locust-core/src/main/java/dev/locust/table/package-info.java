/**
 * Tables as immutable lists of immutable partitions, and the snapshots that keep them alive.
 *
 * <p>A {@link dev.locust.table.Snapshot} holds its tables, and a table holds its partitions. Off-heap memory and its
 * charge to the budget go when the last holder lets go, so a table may be read only while a snapshot of it is open.
 */
@NullMarked
package dev.locust.table;

import org.jspecify.annotations.NullMarked;
