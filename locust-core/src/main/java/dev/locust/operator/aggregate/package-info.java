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
 *
 * <p>When memory is short and there is a place to spill to, a store moves all its groups to the {@link
 * dev.locust.operator.aggregate.GroupSpill}, which then does the merge in place of the merger.
 */
@NullMarked
package dev.locust.operator.aggregate;

import org.jspecify.annotations.NullMarked;
