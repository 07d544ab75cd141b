package dev.locust.kernel;

import java.util.Arrays;

/** Bitmaps as arrays of words: row {@code i} is bit {@code i % 64} of word {@code i / 64}. */
public final class Bitmaps {
    private Bitmaps() {}

    public static int wordsFor(int bits) {
        return (bits + 63) >>> 6;
    }

    public static boolean get(long[] words, int bit) {
        return (words[bit >>> 6] >>> bit & 1) != 0;
    }

    public static void set(long[] words, int bit) {
        words[bit >>> 6] |= 1L << bit;
    }

    public static void clear(long[] words, int bit) {
        words[bit >>> 6] &= ~(1L << bit);
    }

    /** Sets the bits from {@code from} up to {@code to}, and clears all others. */
    public static void setOnly(long[] words, int from, int to) {
        if (from == 0 && to == words.length * Long.SIZE) {
            Arrays.fill(words, -1L);
            return;
        }
        for (int i = 0; i < words.length; i++) {
            words[i] = below(to - i * Long.SIZE) & ~below(from - i * Long.SIZE);
        }
    }

    private static long below(int bit) {
        return bit <= 0 ? 0 : bit >= Long.SIZE ? -1L : (1L << bit) - 1;
    }

    public static void and(long[] left, long[] right, long[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = left[i] & right[i];
        }
    }

    public static void andNot(long[] left, long[] right, long[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = left[i] & ~right[i];
        }
    }

    public static void or(long[] left, long[] right, long[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = left[i] | right[i];
        }
    }

    public static void not(long[] words, long[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = ~words[i];
        }
    }

    public static int count(long[] words) {
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        return count;
    }

    /** Lists the set bits in ascending order, and returns how many there are. */
    public static int positions(long[] words, int[] out) {
        int count = 0;
        for (int i = 0; i < words.length; i++) {
            for (long word = words[i]; word != 0; word &= word - 1) {
                out[count++] = i * Long.SIZE + Long.numberOfTrailingZeros(word);
            }
        }
        return count;
    }
}
