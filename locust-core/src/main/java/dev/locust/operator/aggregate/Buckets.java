package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.kernel.Hashes;
import dev.locust.operator.hash.KeyTable;

/** The groups of one span, sorted into buckets by the hash of their keys. */
final class Buckets {
    /** What a span's buckets hold for each of its ids, and what sorting it needs on top. */
    static final int BYTES_PER_ID = Integer.BYTES;

    static final int SCRATCH_BYTES_PER_ID = Short.BYTES;

    private final Groups groups;
    private final int[] sorted;
    private final int[] starts;

    /**
     * A counting sort.
     *
     * @param level how often these groups have been split before; each level has a hash of its own
     * @param keys room for a batch of keys
     */
    Buckets(GroupSpan span, int bucketCount, int level, Vector[] keys) {
        groups = span.groups();
        starts = new int[bucketCount + 1];
        long[] hashes = new long[Batch.SIZE];
        short[] bucketOf = new short[span.length()];
        span.forEachBatch((ids, count) -> {
            groups.readKeys(ids, count, keys);
            KeyTable.hash(keys, count, hashes);
            for (int i = 0; i < count; i++) {
                int bucket = DeferredRows.bucketOf(level == 0 ? hashes[i] : Hashes.mix(level, hashes[i]), bucketCount);
                bucketOf[ids[i] - span.from()] = (short) bucket;
                starts[bucket + 1]++;
            }
        });
        for (int bucket = 0; bucket < bucketCount; bucket++) {
            starts[bucket + 1] += starts[bucket];
        }
        int[] next = starts.clone();
        sorted = new int[starts[bucketCount]];
        span.forEachBatch((ids, count) -> {
            for (int i = 0; i < count; i++) {
                sorted[next[bucketOf[ids[i] - span.from()]]++] = ids[i];
            }
        });
    }

    Groups groups() {
        return groups;
    }

    int size(int bucket) {
        return starts[bucket + 1] - starts[bucket];
    }

    /** @param ids room for a batch of ids */
    void forEachBatch(int bucket, int[] ids, GroupSpan.Visitor visitor) {
        for (int from = starts[bucket]; from < starts[bucket + 1]; from += Batch.SIZE) {
            int count = Math.min(Batch.SIZE, starts[bucket + 1] - from);
            System.arraycopy(sorted, from, ids, 0, count);
            visitor.visit(ids, count);
        }
    }
}
