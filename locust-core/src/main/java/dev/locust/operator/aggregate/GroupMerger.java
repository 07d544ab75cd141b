package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Merges the workers' partials into the final groups. Stretches of dense tables that no other partial overlaps are
 * final already. The other groups are split by hash into buckets, and whichever worker reads a bucket merges it,
 * together with its share of the {@link DeferredRows}.
 */
public final class GroupMerger {
    /** A bucket's table should stay in the second-level cache. */
    private static final int BUCKET_GROUPS = 1 << 14;

    /** A guess at how many deferred rows share a group. */
    private static final int ROWS_PER_GROUP = 4;

    private static final int MAX_BUCKETS = 1 << 10;
    private static final int SPAN_GROUPS = 1 << 18;

    private final Grouping grouping;
    private final StatementContext context;
    private final MemoryAccount memory;
    private String summary = "";

    /** The ids of a span's groups, in the order of their buckets. */
    private record Buckets(Groups groups, int[] ids, int[] starts) {}

    public GroupMerger(Grouping grouping, StatementContext context, MemoryAccount memory) {
        this.grouping = grouping;
        this.context = context;
        this.memory = memory;
    }

    /** The final groups, in pieces that can be read side by side. */
    public List<Piece> merge(List<GroupStore> stores) {
        List<GroupSpan> apart = new ArrayList<>();
        List<GroupSpan> overlapping = new ArrayList<>();
        separate(stores, mergeWholeTables(stores), apart, overlapping);
        List<Piece> pieces = new ArrayList<>();
        apart.forEach(span -> addFinal(span, pieces));
        long groupCount = overlapping.stream().mapToLong(GroupSpan::length).sum();
        int bucketCount = (int) Math.min(MAX_BUCKETS, groupCount / BUCKET_GROUPS + 1);
        List<DeferredRows> deferred = stores.stream()
                .map(store -> store.hashed().deferred())
                .filter(Objects::nonNull)
                .toList();
        long deferredRows = deferred.stream().mapToLong(DeferredRows::rowCount).sum();
        long expectedGroups = groupCount + deferredRows / ROWS_PER_GROUP;
        if (deferredRows > 0) {
            bucketCount =
                    Integer.highestOneBit(Math.clamp(2 * expectedGroups / BUCKET_GROUPS, 2, DeferredRows.PARTITIONS));
        }
        if (overlapping.size() == 1 && deferredRows == 0 && !grouping.keys().isEmpty()) {
            addFinal(overlapping.getFirst(), pieces);
        } else if (bucketCount == 1) {
            pieces.add(new Piece((int) groupCount, scratch -> mergeAll(overlapping, scratch)));
        } else {
            List<Buckets> buckets = split(overlapping, bucketCount);
            List<DeferredRows> unmerged = deferredRows == 0 ? List.of() : deferred;
            int count = bucketCount;
            int groupsEach = (int) (expectedGroups / count);
            for (int i = 0; i < count; i++) {
                int bucket = i;
                pieces.add(new Piece(groupsEach, scratch -> {
                    HashedGroups merged = new HashedGroups(grouping, scratch);
                    merged.table().reserve(groupsEach / 2);
                    mergeBucket(buckets, bucket, merged);
                    unmerged.forEach(rows -> merged.absorb(rows, bucket, count));
                    return new GroupReader(grouping, GroupSpan.all(merged), scratch);
                }));
            }
        }
        summary = String.format(
                Locale.ROOT,
                "key ranges concatenated: %,d; partials merged by hash: %,d, in %,d %s%s",
                apart.size(),
                overlapping.size(),
                bucketCount,
                bucketCount == 1 ? "bucket" : "buckets",
                deferredRows == 0 ? "" : String.format(Locale.ROOT, ", with %,d deferred rows", deferredRows));
        return pieces;
    }

    /** What the last merge did. */
    public String summary() {
        return summary;
    }

    /** Tables over the whole key range have the same axes, and so merge slot by slot. At most one is left. */
    private List<DenseGroups> mergeWholeTables(List<GroupStore> stores) {
        List<DenseGroups> tables =
                stores.stream().map(GroupStore::whole).filter(Objects::nonNull).toList();
        tables.stream().skip(1).forEach(table -> tables.getFirst().absorb(table, context));
        return tables.stream().limit(1).toList();
    }

    private static void separate(
            List<GroupStore> stores, List<DenseGroups> whole, List<GroupSpan> apart, List<GroupSpan> overlapping) {
        List<DenseGroups> dense = Stream.concat(whole.stream(), stores.stream().flatMap(store -> store.kept().stream()))
                .sorted(Comparator.comparingLong(groups -> groups.leadingRange().min()))
                .toList();
        List<Range> ranges =
                dense.stream().map(DenseGroups::leadingRange).collect(Collectors.toCollection(ArrayList::new));
        for (GroupStore store : stores) {
            overlapping.add(GroupSpan.all(store.hashed()));
            ranges.add(dense.isEmpty() ? Range.NONE : store.hashed().leadingRange());
        }
        for (int i = 0; i < dense.size(); i++) {
            DenseGroups groups = dense.get(i);
            Range own = ranges.set(i, Range.NONE);
            GroupSpan span = groups.apartFrom(ranges);
            ranges.set(i, own);
            apart.add(span);
            overlapping.add(new GroupSpan(groups, 0, span.from()));
            overlapping.add(new GroupSpan(groups, span.to(), groups.slotCount()));
        }
        apart.removeIf(span -> span.length() == 0);
        overlapping.removeIf(span -> span.length() == 0);
    }

    private void addFinal(GroupSpan whole, List<Piece> pieces) {
        for (GroupSpan span : whole.split(SPAN_GROUPS)) {
            pieces.add(new Piece(span.length(), scratch -> new GroupReader(grouping, span, scratch)));
        }
    }

    private BatchSource mergeAll(List<GroupSpan> spans, MemoryAccount scratch) {
        HashedGroups merged = new HashedGroups(grouping, scratch);
        if (grouping.keys().isEmpty()) {
            merged.addOnlyGroup();
        }
        spans.forEach(merged::absorb);
        return new GroupReader(grouping, GroupSpan.all(merged), scratch);
    }

    private List<Buckets> split(List<GroupSpan> wholes, int bucketCount) {
        List<GroupSpan> spans = wholes.stream()
                .flatMap(span -> span.split(SPAN_GROUPS).stream())
                .toList();
        memory.charge(
                Integer.BYTES * spans.stream().mapToLong(GroupSpan::length).sum());
        Buckets[] buckets = new Buckets[spans.size()];
        context.workers().forEach(spans.size(), context.cancellation(), i -> {
            try (MemoryAccount scratch = memory.child()) {
                buckets[i] = split(spans.get(i), bucketCount, scratch);
            }
        });
        return List.of(buckets);
    }

    /** A counting sort. */
    private Buckets split(GroupSpan span, int bucketCount, MemoryAccount scratch) {
        scratch.charge((long) Short.BYTES * span.length());
        Vector[] keys = grouping.newKeyVectors(scratch);
        long[] hashes = new long[Batch.SIZE];
        short[] bucketOf = new short[span.length()];
        int[] starts = new int[bucketCount + 1];
        span.forEachBatch((ids, count) -> {
            span.groups().readKeys(ids, count, keys);
            KeyTable.hash(keys, count, hashes);
            for (int i = 0; i < count; i++) {
                int bucket = DeferredRows.bucketOf(hashes[i], bucketCount);
                bucketOf[ids[i] - span.from()] = (short) bucket;
                starts[bucket + 1]++;
            }
        });
        for (int bucket = 0; bucket < bucketCount; bucket++) {
            starts[bucket + 1] += starts[bucket];
        }
        int[] next = starts.clone();
        int[] sorted = new int[starts[bucketCount]];
        span.forEachBatch((ids, count) -> {
            for (int i = 0; i < count; i++) {
                sorted[next[bucketOf[ids[i] - span.from()]]++] = ids[i];
            }
        });
        return new Buckets(span.groups(), sorted, starts);
    }

    private void mergeBucket(List<Buckets> partials, int bucket, HashedGroups merged) {
        int[] ids = new int[Batch.SIZE];
        for (Buckets partial : partials) {
            context.cancellation().check();
            for (int from = partial.starts[bucket]; from < partial.starts[bucket + 1]; from += Batch.SIZE) {
                int count = Math.min(Batch.SIZE, partial.starts[bucket + 1] - from);
                System.arraycopy(partial.ids, from, ids, 0, count);
                merged.absorb(partial.groups, ids, count);
            }
        }
    }
}
