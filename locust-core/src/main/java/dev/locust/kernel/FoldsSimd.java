package dev.locust.kernel;

import static dev.locust.kernel.Species.DOUBLES;
import static dev.locust.kernel.Species.LONGS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The vector twins of {@link Folds}. A maximum takes any stretch of a vector or more, as its last vector may overlap the
 * one before. A sum takes whole pairs of vectors.
 */
final class FoldsSimd {
    private static final int LANES = LONGS.length();

    private FoldsSimd() {}

    static long max(long[] values, int from, int to, long flip) {
        int last = to - LANES;
        LongVector max = LongVector.fromArray(LONGS, values, last).lanewise(XOR, flip);
        for (int i = from; i < last; i += LANES) {
            max = max.max(LongVector.fromArray(LONGS, values, i).lanewise(XOR, flip));
        }
        return max.reduceLanes(MAX);
    }

    static long max(double[] values, int from, int to, long flip) {
        int last = to - LANES;
        LongVector bits = DoubleVector.fromArray(DOUBLES, values, last).reinterpretAsLongs();
        LongVector max =
                bits.lanewise(ASHR, 63).lanewise(LSHR, 1).lanewise(XOR, bits).lanewise(XOR, flip);
        for (int i = from; i < last; i += LANES) {
            bits = DoubleVector.fromArray(DOUBLES, values, i).reinterpretAsLongs();
            max = max.max(bits.lanewise(ASHR, 63)
                    .lanewise(LSHR, 1)
                    .lanewise(XOR, bits)
                    .lanewise(XOR, flip));
        }
        return max.reduceLanes(MAX);
    }

    static long sum(long[] values, int from, int to) {
        LongVector sum = LongVector.zero(LONGS);
        for (int i = from; i < to; i += 2 * LANES) {
            sum = sum.add(LongVector.fromArray(LONGS, values, i).add(LongVector.fromArray(LONGS, values, i + LANES)));
        }
        return sum.reduceLanes(ADD);
    }

    static double sum(double[] values, int from, int to) {
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int i = from; i < to; i += 2 * LANES) {
            sum = sum.add(
                    DoubleVector.fromArray(DOUBLES, values, i).add(DoubleVector.fromArray(DOUBLES, values, i + LANES)));
        }
        return sum.reduceLanes(ADD);
    }
}
