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
 * The vector twins of {@link Folds}, for stretches that are not empty. A step is two vectors, each with its own chain of
 * results. The first step is loaded whole and blanked beyond the odd rows, so there is no scalar tail to mispredict.
 */
final class FoldsSimd {
    static final int STEP = 2 * LONGS.length();

    private static final int LANES = LONGS.length();
    private static final LongVector LOW_PLACES = LongVector.zero(LONGS).addIndex(1);
    private static final LongVector HIGH_PLACES = LOW_PLACES.add(LANES);

    private FoldsSimd() {}

    static long max(long[] values, int from, int to, long flip) {
        int head = headRows(from, to);
        LongVector low = LongVector.fromArray(LONGS, values, from)
                .lanewise(XOR, flip)
                .blend(Long.MIN_VALUE, LOW_PLACES.compare(GE, head));
        LongVector high = LongVector.fromArray(LONGS, values, from + LANES)
                .lanewise(XOR, flip)
                .blend(Long.MIN_VALUE, HIGH_PLACES.compare(GE, head));
        for (int i = from + head; i < to; i += STEP) {
            low = low.max(LongVector.fromArray(LONGS, values, i).lanewise(XOR, flip));
            high = high.max(LongVector.fromArray(LONGS, values, i + LANES).lanewise(XOR, flip));
        }
        return low.max(high).reduceLanes(MAX);
    }

    static long max(double[] values, int from, int to, long flip) {
        int head = headRows(from, to);
        LongVector low = DoubleVector.fromArray(DOUBLES, values, from).reinterpretAsLongs();
        LongVector high = DoubleVector.fromArray(DOUBLES, values, from + LANES).reinterpretAsLongs();
        low = low.lanewise(ASHR, 63).lanewise(LSHR, 1).lanewise(XOR, low).lanewise(XOR, flip);
        high = high.lanewise(ASHR, 63).lanewise(LSHR, 1).lanewise(XOR, high).lanewise(XOR, flip);
        LongVector max = low.blend(Long.MIN_VALUE, LOW_PLACES.compare(GE, head))
                .max(high.blend(Long.MIN_VALUE, HIGH_PLACES.compare(GE, head)));
        // Making the keys takes as long as one chain does.
        for (int i = from + head; i < to; i += LANES) {
            LongVector bits = DoubleVector.fromArray(DOUBLES, values, i).reinterpretAsLongs();
            max = max.max(bits.lanewise(ASHR, 63)
                    .lanewise(LSHR, 1)
                    .lanewise(XOR, bits)
                    .lanewise(XOR, flip));
        }
        return max.reduceLanes(MAX);
    }

    static long sum(long[] values, int from, int to) {
        int head = headRows(from, to);
        LongVector low = LongVector.fromArray(LONGS, values, from).blend(0, LOW_PLACES.compare(GE, head));
        LongVector high = LongVector.fromArray(LONGS, values, from + LANES).blend(0, HIGH_PLACES.compare(GE, head));
        for (int i = from + head; i < to; i += STEP) {
            low = low.add(LongVector.fromArray(LONGS, values, i));
            high = high.add(LongVector.fromArray(LONGS, values, i + LANES));
        }
        return low.add(high).reduceLanes(ADD);
    }

    static double sum(double[] values, int from, int to) {
        int head = headRows(from, to);
        DoubleVector low = DoubleVector.fromArray(DOUBLES, values, from)
                .reinterpretAsLongs()
                .blend(0, LOW_PLACES.compare(GE, head))
                .reinterpretAsDoubles();
        DoubleVector high = DoubleVector.fromArray(DOUBLES, values, from + LANES)
                .reinterpretAsLongs()
                .blend(0, HIGH_PLACES.compare(GE, head))
                .reinterpretAsDoubles();
        for (int i = from + head; i < to; i += STEP) {
            low = low.add(DoubleVector.fromArray(DOUBLES, values, i));
            high = high.add(DoubleVector.fromArray(DOUBLES, values, i + LANES));
        }
        return low.add(high).reduceLanes(ADD);
    }

    private static int headRows(int from, int to) {
        return ((to - from - 1) & (STEP - 1)) + 1;
    }
}
