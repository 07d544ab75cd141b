package dev.locust.operator.join;

import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.kernel.Hashes;
import dev.locust.operator.hash.KeyTable;
import dev.locust.type.Range;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a join's key into one word. Numbers are packed by the build side's ranges, so that equal words mean equal keys.
 * Any other key is hashed, and must then be compared as well.
 */
final class KeyWords {
    /** No packed key has the sign bit. */
    private static final long OUT_OF_RANGE = -1;

    private final List<Range> ranges;
    private final int[] shifts;
    private final boolean isExact;
    private final Range range;

    /** @param hasNulls whether some key with a NULL can match */
    KeyWords(List<BuildColumn> keys, boolean hasNulls) {
        ranges = keys.stream().map(BuildColumn::range).toList();
        shifts = new int[keys.size()];
        int bits = 0;
        for (int key = keys.size() - 1; key >= 0; key--) {
            shifts[key] = bits;
            bits += Long.SIZE - Long.numberOfLeadingZeros(spanOf(ranges.get(key)));
        }
        isExact = !hasNulls
                && keys.stream().allMatch(key -> key.type().hasExactKeys(key.range()))
                && (keys.size() == 1 || bits < Long.SIZE);
        range = !isExact ? Range.ANY : keys.size() == 1 ? ranges.getFirst() : new Range(0, (1L << bits) - 1, false);
    }

    private static long spanOf(Range range) {
        return range.isEmpty() ? 0 : range.max() - range.min();
    }

    boolean isExact() {
        return isExact;
    }

    /** That of the build side's words. */
    Range range() {
        return range;
    }

    /** The array that holds the words as it is, if there is one. */
    long @Nullable [] readyMade(Vector[] keys) {
        return isExact && keys.length == 1 && keys[0] instanceof LongVector longs ? longs.values() : null;
    }

    /** Writes each listed row's word at the row's place. */
    void compute(Vector[] keys, int[] rows, int count, long[] words) {
        for (int i = 0; i < count; i++) {
            words[rows[i]] = 0;
        }
        for (int key = 0; key < keys.length; key++) {
            if (!isExact) {
                hash(keys[key], rows, count, words);
            } else if (keys.length == 1) {
                copyOrderKeys(keys[key], rows, count, words);
            } else {
                pack(keys[key], ranges.get(key), shifts[key], rows, count, words);
            }
        }
    }

    private static void hash(Vector key, int[] rows, int count, long[] words) {
        for (int i = 0; i < count; i++) {
            words[rows[i]] = Hashes.mix(words[rows[i]] + 1, KeyTable.wordOf(key, rows[i]));
        }
    }

    private static void copyOrderKeys(Vector key, int[] rows, int count, long[] words) {
        for (int i = 0; i < count; i++) {
            words[rows[i]] = key.orderKey(rows[i]);
        }
    }

    private static void pack(Vector key, Range range, int shift, int[] rows, int count, long[] words) {
        long min = range.min();
        long span = spanOf(range);
        long[] values = key instanceof LongVector longs ? longs.values() : null;
        for (int i = 0; i < count; i++) {
            long offset = (values != null ? values[rows[i]] : key.orderKey(rows[i])) - min;
            words[rows[i]] |= Long.compareUnsigned(offset, span) <= 0 ? offset << shift : OUT_OF_RANGE;
        }
    }
}
