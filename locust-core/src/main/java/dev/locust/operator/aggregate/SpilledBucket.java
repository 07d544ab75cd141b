package dev.locust.operator.aggregate;

import dev.locust.function.aggregate.StateReader;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.SpillFile;
import java.nio.ByteBuffer;
import java.util.PrimitiveIterator;
import org.agrona.collections.LongArrayList;

/** Where the chunks of one bucket of {@link SpilledGroups} lie in their file. It is read only once all are written. */
final class SpilledBucket {
    /** A chunk is named by one word: its position, and in the low bits its length. */
    private static final int LENGTH_BITS = 16;

    private final SpillFile file;
    private final int level;
    private final LongArrayList chunks = new LongArrayList();
    private long groupCount;

    SpilledBucket(SpillFile file, int level) {
        this.file = file;
        this.level = level;
    }

    /** Returns the chunk's name. */
    static long writeChunk(SpillFile file, ByteBuffer bytes) {
        int length = bytes.remaining();
        long position = file.reserve(length);
        file.write(bytes, position);
        return position << LENGTH_BITS | length;
    }

    private static int lengthOf(long chunk) {
        return (int) chunk & ((1 << LENGTH_BITS) - 1);
    }

    /** Adds chunks that hold whole batches, with so many groups in all. */
    synchronized void add(LongArrayList written, int groups) {
        written.forEachOrderedLong(chunks::addLong);
        groupCount += groups;
    }

    /** How many splits came before the one that made it. */
    int level() {
        return level;
    }

    /** A group counts as often as it was written. */
    synchronized long groupCount() {
        return groupCount;
    }

    synchronized long sizeBytes() {
        return chunks.longStream().map(SpilledBucket::lengthOf).sum();
    }

    synchronized StateReader open(Cancellation cancellation) {
        PrimitiveIterator.OfLong unread = chunks.longStream().iterator();
        return new StateReader(buffer -> {
            cancellation.check();
            if (unread.hasNext()) {
                long chunk = unread.nextLong();
                file.read(buffer.limit(lengthOf(chunk)), chunk >>> LENGTH_BITS);
            }
        });
    }
}
