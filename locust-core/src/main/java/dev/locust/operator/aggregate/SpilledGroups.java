package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.function.aggregate.StateWriter;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.SpillFile;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.collections.LongArrayList;

/**
 * Partials on disk, split into buckets by the hash of their keys. A bucket is a series of batches, each its size, its keys
 * and then the states of each aggregate. A group may be in it many times. Any threads may write.
 */
final class SpilledGroups {
    private static final int MIN_BUCKETS = 16;
    private static final int MAX_BUCKETS = 256;

    /** So much of a worker's memory for each bucket keeps the writes from being tiny. */
    private static final int SPARE_BYTES_PER_BUCKET = 1 << 16;

    /** Sorting a span this short counts as scratch space, so that a table can be written when nothing is free. */
    private static final int MIN_SPAN_GROUPS = 1 << 14;

    private static final int MAX_SPAN_GROUPS = 1 << 18;
    private static final int SPARE_BYTES_PER_SPAN_GROUP = 32;

    private final Grouping grouping;
    private final Headroom headroom;
    private final MemoryAccount memory;
    private final int level;
    private final SpillFile file;
    private final List<SpilledBucket> buckets;

    /** The file lasts as long as the account. */
    SpilledGroups(Grouping grouping, Headroom headroom, MemoryAccount memory, int level) {
        this.grouping = grouping;
        this.headroom = headroom;
        this.memory = memory;
        this.level = level;
        this.file = headroom.context().spill().newFile(memory);
        this.buckets = Stream.generate(() -> new SpilledBucket(file, level))
                .limit(Integer.highestOneBit(
                        Math.clamp(headroom.spareBytes() / SPARE_BYTES_PER_BUCKET, MIN_BUCKETS, MAX_BUCKETS)))
                .toList();
    }

    void write(Groups groups) {
        int spanGroups =
                Math.clamp(headroom.spareBytes() / SPARE_BYTES_PER_SPAN_GROUP, MIN_SPAN_GROUPS, MAX_SPAN_GROUPS);
        Vector[] keys = grouping.newKeyVectors(MemoryAccount.NONE);
        try (MemoryAccount scratch = memory.child()) {
            scratch.charge((long) (Buckets.BYTES_PER_ID + Buckets.SCRATCH_BYTES_PER_ID)
                    * Math.max(0, Math.min(spanGroups, groups.idLimit()) - MIN_SPAN_GROUPS));
            for (GroupSpan span : GroupSpan.all(groups).split(spanGroups)) {
                write(new Buckets(span, buckets.size(), level, keys), keys);
            }
        }
    }

    private void write(Buckets sorted, Vector[] keys) {
        LongArrayList chunks = new LongArrayList();
        StateWriter out = new StateWriter(bytes -> {
            grouping.cancellation().check();
            chunks.addLong(SpilledBucket.writeChunk(file, bytes));
        });
        int[] batch = new int[Batch.SIZE];
        for (int bucket = 0; bucket < buckets.size(); bucket++) {
            sorted.forEachBatch(bucket, batch, (ids, count) -> sorted.groups().save(ids, count, keys, out));
            out.flush();
            buckets.get(bucket).add(chunks, sorted.size(bucket));
            chunks.clear();
        }
    }

    /** Those that hold a group. */
    List<SpilledBucket> buckets() {
        return buckets.stream().filter(bucket -> bucket.groupCount() > 0).toList();
    }

    long sizeBytes() {
        return file.sizeBytes();
    }

    /**
     * The final groups, once all partials are written. A bucket that is far larger than the others holds a large group,
     * which no split makes smaller. Such buckets share a piece, so that only one is in memory at a time.
     */
    List<Piece> pieces() {
        long largeBytes = Math.max(2 * sizeBytes() / buckets.size(), headroom.spareBytes() / 16);
        Map<Boolean, List<SpilledBucket>> byLargeness =
                buckets().stream().collect(Collectors.partitioningBy(bucket -> bucket.sizeBytes() > largeBytes));
        return Stream.concat(
                        Stream.ofNullable(byLargeness.get(true)).filter(large -> !large.isEmpty()),
                        byLargeness.getOrDefault(false, List.of()).stream().map(List::of))
                .map(this::pieceOf)
                .toList();
    }

    private Piece pieceOf(List<SpilledBucket> some) {
        long groupCount = some.stream().mapToLong(SpilledBucket::groupCount).sum();
        return new Piece(Math.clamp(groupCount, 1, Integer.MAX_VALUE), owner -> {
            // The reader's own account would hold on to its peak, which is room that the next bucket needs.
            MemoryAccount tables = memory.child();
            owner.onClose(tables::close);
            return new SpilledGroupReader(grouping, headroom, some, tables);
        });
    }
}
