package dev.locust.kernel;

import java.util.Arrays;

/** A stable sort of unsigned words, each with the number of its row. */
public final class RadixSort {
    private RadixSort() {}

    /**
     * Sorts the places from {@code from} up to {@code to}, least significant digit first.
     *
     * @param bits how many low bits of the words are in use
     * @param spareWords scratch space as long as {@code words}, like {@code spareRows}
     */
    public static void sort(long[] words, int[] rows, int from, int to, int bits, long[] spareWords, int[] spareRows) {
        if (isSorted(words, from, to)) {
            return;
        }
        int passes = Math.ceilDiv(bits, to - from < 4096 ? 8 : 11);
        int digitBits = Math.ceilDiv(bits, passes);
        int[] offsets = new int[1 << digitBits];
        for (int pass = 0; pass < passes; pass++) {
            if (pass % 2 == 0) {
                distribute(words, rows, from, to, pass * digitBits, offsets, spareWords, spareRows);
            } else {
                distribute(spareWords, spareRows, from, to, pass * digitBits, offsets, words, rows);
            }
        }
        if (passes % 2 == 1) {
            System.arraycopy(spareWords, from, words, from, to - from);
            System.arraycopy(spareRows, from, rows, from, to - from);
        }
    }

    private static boolean isSorted(long[] words, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            if (Long.compareUnsigned(words[i - 1], words[i]) > 0) {
                return false;
            }
        }
        return true;
    }

    private static void distribute(
            long[] words, int[] rows, int from, int to, int shift, int[] offsets, long[] outWords, int[] outRows) {
        int mask = offsets.length - 1;
        Arrays.fill(offsets, 0);
        for (int i = from; i < to; i++) {
            offsets[(int) (words[i] >>> shift) & mask]++;
        }
        int next = from;
        for (int digit = 0; digit < offsets.length; digit++) {
            int size = offsets[digit];
            offsets[digit] = next;
            next += size;
        }
        for (int i = from; i < to; i++) {
            int at = offsets[(int) (words[i] >>> shift) & mask]++;
            outWords[at] = words[i];
            outRows[at] = rows[i];
        }
    }
}
