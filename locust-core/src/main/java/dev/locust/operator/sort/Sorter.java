package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.kernel.RadixSort;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the order of a batch's rows. It packs as many leading digits as their actual ranges allow into one word, sorts
 * the words by radix, and goes on to later digits only among rows that tie.
 */
public final class Sorter {
    /** Two orders and two arrays of words. */
    public static final long BYTES_PER_ROW = 2L * (Integer.BYTES + Long.BYTES);

    /** Fewer rows than this are cheaper to compare. */
    private static final int MIN_RADIX_ROWS = 32;

    /** Texts that share very long prefixes are compared too, which bounds the recursion. */
    private static final int MAX_DEPTH = 48;

    private final Batch rows;
    private final RowOrder rowOrder;
    private final List<SortDigit> digits;
    private final int[] order;
    private final int[] spareOrder;
    private final long[] words;
    private final long[] spareWords;

    public Sorter(Batch rows, RowOrder rowOrder) {
        this.rows = rows;
        this.rowOrder = rowOrder;
        this.digits = SortDigit.of(rows, rowOrder.keys());
        this.order = new int[rows.rowCount()];
        this.spareOrder = new int[order.length];
        this.words = new long[order.length];
        this.spareWords = new long[order.length];
        Arrays.setAll(order, row -> row);
    }

    /** The rows' numbers in sorted order. */
    int[] order() {
        sort(0, order.length, 0, 0, 0);
        return order;
    }

    /** Sorts a stretch of the rows among themselves. Several threads may each sort another. */
    public void sort(int from, int to) {
        sort(from, to, 0, 0, 0);
    }

    /** The rows' numbers, as far as they have been sorted. */
    public int[] rowNumbers() {
        return order;
    }

    /** Sorts some places whose rows tie before the given digit and offset into its text. */
    private void sort(int from, int to, int firstDigit, int firstTextOffset, int depth) {
        if (to - from < MIN_RADIX_ROWS || depth > MAX_DEPTH) {
            mergeSort(from, to);
            return;
        }
        Arrays.fill(words, from, to, 0);
        int bits = 0;
        int digit = firstDigit;
        int textOffset = firstTextOffset;
        boolean endsInText = false;
        while (digit < digits.size() && !endsInText) {
            digits.get(digit).read(order, from, to, textOffset, spareWords);
            int added = append(from, to, Long.SIZE - bits);
            if (added < 0) {
                break;
            }
            bits += added;
            endsInText = digits.get(digit).kind() == SortDigit.Kind.TEXT;
            if (!endsInText) {
                digit++;
                textOffset = 0;
            }
        }
        RadixSort.sort(words, order, from, to, bits, spareWords, spareOrder);
        if (digit < digits.size()) {
            sortTies(from, to, digit, textOffset, endsInText, depth + 1);
        }
    }

    /** Appends the digits in the spare words to the words, and returns their bits, or -1 if there is no room. */
    private int append(int from, int to, int freeBits) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            min = Math.min(min, spareWords[i]);
            max = Math.max(max, spareWords[i]);
        }
        int bits = Long.SIZE - Long.numberOfLeadingZeros(max - min);
        if (bits > freeBits) {
            return -1;
        }
        for (int i = from; i < to; i++) {
            words[i] = words[i] << bits | spareWords[i] - min;
        }
        return bits;
    }

    private void sortTies(int from, int to, int digit, int textOffset, boolean endsInText, int depth) {
        for (int start = from, end; start < to; start = end) {
            end = start + 1;
            while (end < to && words[end] == words[start]) {
                end++;
            }
            if (end - start == 1) {
                continue;
            }
            if (!endsInText) {
                sort(start, end, digit, textOffset, depth);
            } else if (digits.get(digit).continues(order[start], textOffset)) {
                sort(start, end, digit, textOffset + SortDigit.TEXT_BYTES, depth);
            } else if (digit + 1 < digits.size()) {
                sort(start, end, digit + 1, 0, depth);
            }
        }
    }

    private void mergeSort(int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(from, middle);
        mergeSort(middle, to);
        System.arraycopy(order, from, spareOrder, from, middle - from);
        for (int left = from, right = middle, out = from; left < middle; out++) {
            boolean takeRight = right < to && rowOrder.compare(rows, order[right], rows, spareOrder[left]) < 0;
            order[out] = takeRight ? order[right++] : spareOrder[left++];
        }
    }
}
