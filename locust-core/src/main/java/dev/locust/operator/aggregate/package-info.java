/**
 * Grouping. Keys become dense ids, and aggregates are arrays indexed by id.
 *
 * <pre>
 * codes ─ PackKeys ─► DenseGroups ──┬─ ranges apart ─► kept as they are ──┐
 *                                   ▼                                     ├─► GroupMerger
 * values ─ HashKeys ──────────► HashedGroups (one per worker) ────────────┘
 * </pre>
 *
 * <p>A worker owns one {@link dev.locust.operator.aggregate.GroupStore}; nothing is shared until the merge.
 * Once its hash table outgrows the cache, it keeps further rows as {@link dev.locust.operator.aggregate.DeferredRows},
 * partitioned by hash, and the merge aggregates them one bucket at a time.
 */
@NullMarked
package dev.locust.operator.aggregate;

import org.jspecify.annotations.NullMarked;
