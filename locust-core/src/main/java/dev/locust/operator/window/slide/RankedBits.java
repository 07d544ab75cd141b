package dev.locust.operator.window.slide;

import dev.locust.runtime.MemoryAccount;

/** A bitmap that counts the ones before any place in constant time. */
final class RankedBits {
    /** Each has 32 bits in its lower half and the ones before them in its upper, so that a count is one load. */
    private final long[] entries;

    RankedBits(long[] words, int size, MemoryAccount memory) {
        this.entries = memory.grow(new long[0], size / Integer.SIZE + 1);
        long ones = 0;
        for (int i = 0; i < entries.length; i++) {
            int bits = i / 2 < words.length ? (int) (words[i / 2] >>> (i % 2 * Integer.SIZE)) : 0;
            entries[i] = ones << Integer.SIZE | Integer.toUnsignedLong(bits);
            ones += Integer.bitCount(bits);
        }
    }

    int onesBefore(int place) {
        long entry = entries[place >>> 5];
        return (int) (entry >>> Integer.SIZE) + Integer.bitCount((int) entry & ~(-1 << place));
    }
}
