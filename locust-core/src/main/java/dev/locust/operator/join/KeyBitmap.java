package dev.locust.operator.join;

import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A set of numbers, as a bit for each in their range. One clear bit past the range stands for all numbers outside it. */
final class KeyBitmap {
    private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);

    /** How far {@link #mayHaveAny} looks. */
    private static final int MAX_SEARCHED_WORDS = 1 << 12;

    private final long min;
    private final int size;
    private final long[] bits;
    private final int count;

    KeyBitmap(Range range, long[] values, BuildRows rows, MemoryAccount memory) {
        min = range.min();
        size = range.isEmpty() ? 0 : (int) (range.max() - min + 1);
        bits = memory.grow(new long[0], Bitmaps.wordsFor(size + 1));
        rows.forEach(
                rows.isShared()
                        ? (listed, n) -> addAtomically(values, listed, n)
                        : (listed, n) -> add(values, listed, n));
        count = Bitmaps.count(bits);
    }

    static boolean fits(Range range, long maxSize) {
        return range.isEmpty() || Long.compareUnsigned(range.max() - range.min(), maxSize) < 0;
    }

    private void add(long[] values, int[] rows, int rowCount) {
        for (int i = 0; i < rowCount; i++) {
            Bitmaps.set(bits, placeOf(values[rows[i]]));
        }
    }

    /** Neighbours in sorted input share a word, and so one atomic write. */
    private void addAtomically(long[] values, int[] rows, int rowCount) {
        for (int i = 0; i < rowCount; ) {
            int word = placeOf(values[rows[i]]) >>> 6;
            long added = 0;
            for (; i < rowCount && placeOf(values[rows[i]]) >>> 6 == word; i++) {
                added |= 1L << placeOf(values[rows[i]]);
            }
            if ((bits[word] & added) != added) {
                long _ = (long) WORDS.getAndBitwiseOr(bits, word, added);
            }
        }
    }

    int placeOf(long value) {
        long offset = value - min;
        return Long.compareUnsigned(offset, size) < 0 ? (int) offset : size;
    }

    long[] bits() {
        return bits;
    }

    /** The bits of 64 numbers from the given one on. */
    long wordFrom(long first) {
        long offset = first - min;
        if (offset <= -Long.SIZE || offset >= size) {
            return 0;
        } else if (offset < 0) {
            return bits[0] << -offset;
        }
        int word = (int) (offset >>> 6);
        long next = word + 1 < bits.length ? bits[word + 1] : 0;
        return bits[word] >>> offset | next << 1 << ~offset;
    }

    int size() {
        return size;
    }

    /** The numbers in the set. */
    int count() {
        return count;
    }

    /** False only if no number of the range, which lies within the set's, is in the set. */
    boolean mayHaveAny(Range range) {
        int first = placeOf(range.min()) >>> 6;
        int last = placeOf(range.max()) >>> 6;
        for (int word = first; word <= last; word++) {
            if (bits[word] != 0 || word - first > MAX_SEARCHED_WORDS) {
                return true;
            }
        }
        return false;
    }
}
