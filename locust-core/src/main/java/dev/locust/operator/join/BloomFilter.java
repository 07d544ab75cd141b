package dev.locust.operator.join;

import dev.locust.batch.Vector;
import dev.locust.kernel.Hashes;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.MemoryAccount;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A set of values that also holds about one in two hundred others. Each has its bits in one word, so a test is one load. */
final class BloomFilter {
    private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);
    private static final int VALUES_PER_WORD = 3;

    /** The most that a filter takes for each value. */
    static final int BYTES_PER_VALUE = 2 * Long.BYTES / VALUES_PER_WORD + 1;

    private final long[] words;
    private final int shift;

    /** An empty set with room for so many values. */
    BloomFilter(int count, MemoryAccount memory) {
        shift = Long.numberOfLeadingZeros(count / VALUES_PER_WORD + 1L);
        words = memory.grow(new long[0], 1 << (Long.SIZE - shift));
    }

    BloomFilter(Vector values, BuildRows rows, MemoryAccount memory) {
        this(rows.count(), memory);
        rows.forEach((listed, count) -> {
            for (int i = 0; i < count; i++) {
                add(values, listed[i]);
            }
        });
    }

    /** Any threads may add. */
    void add(Vector values, int row) {
        long hash = Hashes.mix(0, KeyTable.wordOf(values, row));
        long _ = (long) WORDS.getAndBitwiseOr(words, (int) (hash >>> shift), bitsOf(hash));
    }

    private static long bitsOf(long hash) {
        return 1L << (hash >>> 12) | 1L << (hash >>> 18) | 1L << (hash >>> 24) | 1L << (hash >>> 30);
    }

    /** Takes a value's {@link KeyTable#wordOf word}. */
    boolean mayHave(long word) {
        long hash = Hashes.mix(0, word);
        return (~words[(int) (hash >>> shift)] & bitsOf(hash)) == 0;
    }
}
