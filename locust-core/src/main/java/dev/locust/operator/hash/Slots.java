package dev.locust.operator.hash;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryAccount;

/**
 * The open-addressing index of a table. A slot holds the top half of a key's hash and its id. Slots lie in the order
 * of their hashes, so that growing is one pass that never looks at a key.
 */
final class Slots {
    static final long EMPTY = 0;
    static final int NO_GUESS = -1;

    private static final int MAX_BITS = 30;
    private static final long TAG = 0xFFFF_FFFF_0000_0000L;

    /** Beyond this many slots a probe is likely to miss the cache. */
    private static final int CACHED_SLOTS = 1 << 14;

    private final MemoryAccount memory;
    private long[] slots = new long[16];
    private int shift = Long.SIZE - 4;

    Slots(MemoryAccount memory) {
        this.memory = memory;
        memory.charge((long) Long.BYTES * slots.length);
    }

    int first(long hash) {
        return (int) (hash >>> shift);
    }

    int next(int index) {
        return index + 1 & slots.length - 1;
    }

    long get(int index) {
        return slots[index];
    }

    void put(int index, long hash, int id) {
        slots[index] = (hash & TAG) | id + 1;
    }

    static boolean matches(long slot, long hash) {
        return ((slot ^ hash) & TAG) == 0;
    }

    static int id(long slot) {
        return (int) slot - 1;
    }

    boolean outgrowsCache() {
        return slots.length > CACHED_SLOTS;
    }

    /**
     * For each hash, the id in whichever of its first two slots has its tag, or {@link #NO_GUESS}. The loop has no branch,
     * so that its cache misses overlap.
     */
    void guess(long[] hashes, int count, int[] ids) {
        long[] table = slots;
        int mask = table.length - 1;
        for (int i = 0; i < count; i++) {
            long hash = hashes[i];
            int index = (int) (hash >>> shift);
            long first = table[index & mask];
            long second = table[(index + 1) & mask];
            ids[i] = Math.max((int) (first & matchMask(first, hash)), (int) (second & matchMask(second, hash))) - 1;
        }
    }

    private static long matchMask(long slot, long hash) {
        return (((slot ^ hash) >>> 32) - 1) >> 63;
    }

    /** Keeps the index at most five eighths full with so many keys. */
    void reserve(int keyCount) {
        int bits = Long.SIZE - shift;
        while (keyCount > (5L << bits) / 8) {
            bits++;
        }
        if (bits > MAX_BITS) {
            throw new LocustException(ErrorCode.LIMIT_EXCEEDED, "more than 671 million distinct keys on one worker");
        }
        if (1 << bits > slots.length) {
            grow(bits);
        }
    }

    private void grow(int bits) {
        long[] old = slots;
        memory.charge((long) Long.BYTES << bits);
        slots = new long[1 << bits];
        shift = Long.SIZE - bits;
        // Whether a slot is empty cannot be predicted, so the full ones are first moved together without a branch.
        int full = 0;
        for (long slot : old) {
            old[full] = slot;
            full += -(int) slot >>> 31;
        }
        for (int i = 0; i < full; i++) {
            int index = first(old[i]);
            while (slots[index] != EMPTY) {
                index = next(index);
            }
            slots[index] = old[i];
        }
        memory.charge(-(long) Long.BYTES * old.length);
    }
}
