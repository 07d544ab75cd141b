package dev.locust.kernel;

import static dev.locust.kernel.Species.DOUBLES;
import static dev.locust.kernel.Species.LONGS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The vector twins of {@link Folds}, for stretches that are not empty. The first vector is loaded whole and blanked beyond
 * the rows that do not fill a vector, so there is no scalar tail whose length would not predict.
 */
final class FoldsSimd {
    static final int LANES = LONGS.length();

    private static final LongVector PLACES = LongVector.zero(LONGS).addIndex(1);

    private FoldsSimd() {}

    static long max(long[] values, int from, int to, long flip) {
        int head = headRows(from, to);
        LongVector max = LongVector.fromArray(LONGS, values, from)
                .lanewise(XOR, flip)
                .blend(Long.MIN_VALUE, PLACES.compare(GE, head));
        for (int i = from + head; i < to; i += LANES) {
            max = max.max(LongVector.fromArray(LONGS, values, i).lanewise(XOR, flip));
        }
        return max.reduceLanes(MAX);
    }

    static long max(double[] values, int from, int to, long flip) {
        int head = headRows(from, to);
        LongVector bits = DoubleVector.fromArray(DOUBLES, values, from).reinterpretAsLongs();
        LongVector max = bits.lanewise(ASHR, 63)
                .lanewise(LSHR, 1)
                .lanewise(XOR, bits)
                .lanewise(XOR, flip)
                .blend(Long.MIN_VALUE, PLACES.compare(GE, head));
        for (int i = from + head; i < to; i += LANES) {
            bits = DoubleVector.fromArray(DOUBLES, values, i).reinterpretAsLongs();
            max = max.max(bits.lanewise(ASHR, 63)
                    .lanewise(LSHR, 1)
                    .lanewise(XOR, bits)
                    .lanewise(XOR, flip));
        }
        return max.reduceLanes(MAX);
    }

    static long sum(long[] values, int from, int to) {
        int head = headRows(from, to);
        LongVector sum = LongVector.fromArray(LONGS, values, from).blend(0, PLACES.compare(GE, head));
        for (int i = from + head; i < to; i += LANES) {
            sum = sum.add(LongVector.fromArray(LONGS, values, i));
        }
        return sum.reduceLanes(ADD);
    }

    static double sum(double[] values, int from, int to) {
        int head = headRows(from, to);
        DoubleVector sum = DoubleVector.fromArray(DOUBLES, values, from)
                .reinterpretAsLongs()
                .blend(0, PLACES.compare(GE, head))
                .reinterpretAsDoubles();
        for (int i = from + head; i < to; i += LANES) {
            sum = sum.add(DoubleVector.fromArray(DOUBLES, values, i));
        }
        return sum.reduceLanes(ADD);
    }

    private static int headRows(int from, int to) {
        return ((to - from - 1) & (LANES - 1)) + 1;
    }
}
