package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.Piece;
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
                    unmerged.forEach(rows -> merged.absorb(rows, bucket, count, () -> {}));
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
        memory.charge(Buckets.BYTES_PER_ID
                * spans.stream().mapToLong(GroupSpan::length).sum());
        Buckets[] buckets = new Buckets[spans.size()];
        context.workers().forEach(spans.size(), context.cancellation(), i -> {
            try (MemoryAccount scratch = memory.child()) {
                scratch.charge(
                        (long) Buckets.SCRATCH_BYTES_PER_ID * spans.get(i).length());
                buckets[i] = new Buckets(spans.get(i), bucketCount, 0, grouping.newKeyVectors(scratch));
            }
        });
        return List.of(buckets);
    }

    private void mergeBucket(List<Buckets> partials, int bucket, HashedGroups merged) {
        int[] batch = new int[Batch.SIZE];
        for (Buckets partial : partials) {
            context.cancellation().check();
            partial.forEachBatch(bucket, batch, (ids, count) -> merged.absorb(partial.groups(), ids, count));
        }
    }
}
