package dev.locust.kernel;

import static dev.locust.kernel.Species.INTS;
import static dev.locust.kernel.Species.LONGS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The vector twins of {@link Comparisons}. A range test is one unsigned comparison; AVX2 has only signed ones, so the
 * sign bit is flipped in the same addition that subtracts the minimum.
 */
final class ComparisonsSimd {
    private ComparisonsSimd() {}

    static void inRange(int[] values, int count, int min, int max, long[] out) {
        IntVector shift = IntVector.broadcast(INTS, Integer.MIN_VALUE - min);
        IntVector limit = IntVector.broadcast(INTS, max - min + Integer.MIN_VALUE);
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            long outside = 0;
            for (int bit = 0; bit < Long.SIZE; bit += INTS.length()) {
                IntVector shifted = IntVector.fromArray(INTS, values, word * Long.SIZE + bit)
                        .add(shift);
                outside |= shifted.compare(VectorOperators.GT, limit).toLong() << bit;
            }
            out[word] = ~outside;
        }
    }

    static void inRange(long[] values, int count, long min, long max, long[] out) {
        LongVector shift = LongVector.broadcast(LONGS, Long.MIN_VALUE - min);
        LongVector limit = LongVector.broadcast(LONGS, max - min + Long.MIN_VALUE);
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            long outside = 0;
            for (int bit = 0; bit < Long.SIZE; bit += LONGS.length()) {
                LongVector shifted = LongVector.fromArray(LONGS, values, word * Long.SIZE + bit)
                        .add(shift);
                outside |= shifted.compare(VectorOperators.GT, limit).toLong() << bit;
            }
            out[word] = ~outside;
        }
    }

    static void less(long[] left, long[] right, int count, long[] out) {
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            long bits = 0;
            for (int bit = 0; bit < Long.SIZE; bit += LONGS.length()) {
                int at = word * Long.SIZE + bit;
                bits |= LongVector.fromArray(LONGS, left, at)
                                .lt(LongVector.fromArray(LONGS, right, at))
                                .toLong()
                        << bit;
            }
            out[word] = bits;
        }
    }

    static void equal(long[] left, long[] right, int count, long[] out) {
        for (int word = 0; word < Bitmaps.wordsFor(count); word++) {
            long bits = 0;
            for (int bit = 0; bit < Long.SIZE; bit += LONGS.length()) {
                int at = word * Long.SIZE + bit;
                bits |= LongVector.fromArray(LONGS, left, at)
                                .eq(LongVector.fromArray(LONGS, right, at))
                                .toLong()
                        << bit;
            }
            out[word] = bits;
        }
    }
}
