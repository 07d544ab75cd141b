package dev.locust.operator.window.slide;

import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;

/**
 * A number for each row, arranged to select and to count by size within any frame, in a step for each bit. A level holds
 * one bit of every number, from the highest down, and passes the numbers on with those whose bit is zero first.
 */
final class WaveletMatrix {
    private final RankedBits[] levels;
    private final int[] zeroCounts;

    /** The numbers run from 0 to {@code max}. Their array is used up. */
    WaveletMatrix(int[] numbers, int max, Cancellation cancellation, MemoryAccount memory) {
        this.levels = new RankedBits[Integer.SIZE - Integer.numberOfLeadingZeros(max)];
        this.zeroCounts = new int[levels.length];
        try (MemoryAccount scratch = memory.child()) {
            int[] ones = scratch.grow(new int[0], numbers.length);
            long[] bits = scratch.grow(new long[0], Bitmaps.wordsFor(numbers.length));
            for (int level = levels.length - 1; level >= 0; level--) {
                cancellation.check();
                zeroCounts[level] = split(numbers, level, ones, bits);
                levels[level] = new RankedBits(bits, numbers.length, memory);
            }
        }
    }

    /** Each number is written to both sides and kept on one, as a branch on its bit would not predict. */
    private static int split(int[] numbers, int level, int[] ones, long[] bits) {
        Arrays.fill(bits, 0);
        int oneCount = 0;
        for (int i = 0; i < numbers.length; i++) {
            int number = numbers[i];
            int bit = number >>> level & 1;
            bits[i >>> 6] |= (long) bit << i;
            numbers[i - oneCount] = number;
            ones[oneCount] = number;
            oneCount += bit;
        }
        System.arraycopy(ones, 0, numbers, numbers.length - oneCount, oneCount);
        return numbers.length - oneCount;
    }

    /** The frame's number that has {@code rank} others before it in sorted order. */
    int select(int start, int end, int rank) {
        int from = start;
        int to = end;
        int rest = rank;
        int number = 0;
        for (int level = levels.length - 1; level >= 0; level--) {
            int onesFrom = levels[level].onesBefore(from);
            int onesTo = levels[level].onesBefore(to);
            int zeros = to - from - (onesTo - onesFrom);
            if (rest < zeros) {
                from -= onesFrom;
                to -= onesTo;
            } else {
                rest -= zeros;
                number |= 1 << level;
                from = zeroCounts[level] + onesFrom;
                to = zeroCounts[level] + onesTo;
            }
        }
        return number;
    }

    /** How many of the frame's numbers are below a limit, which is at most the matrix's maximum. */
    int countBelow(int start, int end, int limit) {
        int from = start;
        int to = end;
        int count = 0;
        for (int level = levels.length - 1; level >= 0; level--) {
            int onesFrom = levels[level].onesBefore(from);
            int onesTo = levels[level].onesBefore(to);
            if ((limit >>> level & 1) == 0) {
                from -= onesFrom;
                to -= onesTo;
            } else {
                count += to - from - (onesTo - onesFrom);
                from = zeroCounts[level] + onesFrom;
                to = zeroCounts[level] + onesTo;
            }
        }
        return count;
    }
}
