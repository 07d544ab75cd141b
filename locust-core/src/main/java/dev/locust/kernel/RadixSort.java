package dev.locust.kernel;

import java.util.Arrays;

/** A stable sort of unsigned words, each with the number of its row. */
public final class RadixSort {
    private static final int MAX_INSERTION_ROWS = 48;

    private RadixSort() {}

    /**
     * Sorts the places from {@code from} up to {@code to}. Only as many leading bits as should tell most words apart
     * are sorted, least significant digit first; the words that tie on those are then sorted by the rest.
     *
     * @param bits how many low bits of the words can differ
     * @param spareWords scratch space as long as {@code words}, like {@code spareRows}
     */
    public static void sort(long[] words, int[] rows, int from, int to, int bits, long[] spareWords, int[] spareRows) {
        if (isSorted(words, from, to)) {
            return;
        }
        if (to - from <= MAX_INSERTION_ROWS) {
            insertionSort(words, rows, from, to);
            return;
        }
        int maxDigitBits = to - from < 4096 ? 8 : 11;
        int usefulBits = Integer.SIZE - Integer.numberOfLeadingZeros(to - from) + 2;
        int passes = Math.ceilDiv(Math.min(bits, usefulBits), maxDigitBits);
        int digitBits = Math.min(maxDigitBits, Math.ceilDiv(bits, passes));
        int restBits = Math.max(0, bits - passes * digitBits);
        int[] offsets = new int[1 << digitBits];
        for (int pass = 0; pass < passes; pass++) {
            if (pass % 2 == 0) {
                distribute(words, rows, from, to, restBits + pass * digitBits, offsets, spareWords, spareRows);
            } else {
                distribute(spareWords, spareRows, from, to, restBits + pass * digitBits, offsets, words, rows);
            }
        }
        if (passes % 2 == 1) {
            System.arraycopy(spareWords, from, words, from, to - from);
            System.arraycopy(spareRows, from, rows, from, to - from);
        }
        if (restBits > 0) {
            sortTies(words, rows, from, to, restBits, spareWords, spareRows);
        }
    }

    /** Sorts each stretch that is equal above its low bits. Only a word that is out of order starts the search for one. */
    private static void sortTies(
            long[] words, int[] rows, int from, int to, int bits, long[] spareWords, int[] spareRows) {
        for (int i = from + 1; i < to; i++) {
            if (Long.compareUnsigned(words[i - 1], words[i]) > 0) {
                long leading = words[i] >>> bits;
                long differing = 0;
                int start = i;
                for (; start > from && words[start - 1] >>> bits == leading; start--) {
                    differing |= words[start - 1] ^ words[i];
                }
                int end = i + 1;
                for (; end < to && words[end] >>> bits == leading; end++) {
                    differing |= words[end] ^ words[i];
                }
                sort(words, rows, start, end, Long.SIZE - Long.numberOfLeadingZeros(differing), spareWords, spareRows);
                i = end;
            }
        }
    }

    private static void insertionSort(long[] words, int[] rows, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long word = words[i];
            int row = rows[i];
            int at = i;
            for (; at > from && Long.compareUnsigned(words[at - 1], word) > 0; at--) {
                words[at] = words[at - 1];
                rows[at] = rows[at - 1];
            }
            words[at] = word;
            rows[at] = row;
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
