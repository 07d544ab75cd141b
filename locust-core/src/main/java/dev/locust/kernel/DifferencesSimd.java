package dev.locust.kernel;

import static dev.locust.kernel.Species.INTS;
import static jdk.incubator.vector.VectorOperators.MIN;

import jdk.incubator.vector.IntVector;

/** The vector twin of {@link Differences}, for a vector or more. The last vector may overlap the one before. */
final class DifferencesSimd {
    static final int LANES = INTS.length();

    private DifferencesSimd() {}

    static int least(int[] left, int shift, int[] right, int from, int to) {
        int last = to - LANES;
        IntVector least = IntVector.fromArray(INTS, left, last + shift).sub(IntVector.fromArray(INTS, right, last));
        for (int i = from; i < last; i += LANES) {
            least = least.min(IntVector.fromArray(INTS, left, i + shift).sub(IntVector.fromArray(INTS, right, i)));
        }
        return least.reduceLanes(MIN);
    }
}
