package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.function.aggregate.StateReader;
import dev.locust.runtime.MemoryAccount;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges buckets of {@link SpilledGroups} one at a time, and reads the final groups as rows. A bucket that turns out not to
 * fit is spilled again, by another hash, into smaller ones that come next.
 */
final class SpilledGroupReader implements BatchSource {
    /** Groups that so many hashes have not parted have the same hash. */
    private static final int MAX_LEVEL = 7;

    private static final int MAX_RESERVED_GROUPS = 1 << 16;
    private static final int SPARE_BYTES_PER_RESERVED_GROUP = 512;

    private final Grouping grouping;
    private final Headroom headroom;
    private final Iterator<SpilledBucket> buckets;
    private final MemoryAccount memory;
    private MemoryAccount bucketMemory = MemoryAccount.NONE;
    private BatchSource rows = () -> null;

    SpilledGroupReader(Grouping grouping, Headroom headroom, List<SpilledBucket> buckets, MemoryAccount memory) {
        this.grouping = grouping;
        this.headroom = headroom;
        this.buckets = buckets.iterator();
        this.memory = memory;
        memory.onClose(() -> bucketMemory.close());
    }

    @Override
    public @Nullable Batch next() {
        Batch batch = rows.next();
        while (batch == null) {
            rows = () -> null;
            bucketMemory.close();
            if (!buckets.hasNext()) {
                return null;
            }
            bucketMemory = memory.child();
            rows = merge(buckets.next());
            batch = rows.next();
        }
        return batch;
    }

    private BatchSource merge(SpilledBucket bucket) {
        HashedGroups merged = new HashedGroups(grouping, bucketMemory);
        long affordable = headroom.spareBytes()
                / SPARE_BYTES_PER_RESERVED_GROUP
                / merged.table().width();
        merged.table().reserve(Math.clamp(Math.min(bucket.groupCount() / 2, affordable), 0, MAX_RESERVED_GROUPS));
        SpilledGroups finer = null;
        for (StateReader in = bucket.open(grouping.cancellation()); in.hasMore(); ) {
            if (merged.idLimit() > 1 && bucket.level() < MAX_LEVEL && headroom.isShortFor(merged)) {
                if (finer == null) {
                    finer = new SpilledGroups(grouping, headroom, bucketMemory, bucket.level() + 1);
                }
                finer.write(merged);
                merged.clear();
            }
            merged.restore(in);
        }
        if (finer == null) {
            return new GroupReader(grouping, GroupSpan.all(merged), bucketMemory);
        }
        finer.write(merged);
        merged.release();
        return new SpilledGroupReader(grouping, headroom, finer.buckets(), bucketMemory);
    }
}
