package dev.locust.kernel;

import static dev.locust.kernel.Species.INTS;
import static dev.locust.kernel.Species.LONGS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The vector twins of {@link Codes}. */
final class CodesSimd {
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    private CodesSimd() {}

    static void combine(int[] left, int leftFactor, int[] right, int rightFactor, int offset, int count, int[] out) {
        for (int i = 0; i < count; i += INTS.length()) {
            IntVector.fromArray(INTS, left, i)
                    .mul(leftFactor)
                    .add(IntVector.fromArray(INTS, right, i).mul(rightFactor))
                    .add(offset)
                    .intoArray(out, i);
        }
    }

    /** Multiplies the even and the odd lanes apart: the masks let the JIT use the 32 by 32 to 64 bit multiply. */
    static void divide(int[] codes, int factor, int offset, int divisor, int count, int[] out) {
        int shift = Codes.reciprocalShift(divisor);
        LongVector reciprocal =
                LongVector.broadcast(LONGS, Codes.reciprocal(divisor)).and(LOW_HALF);
        for (int i = 0; i < count; i += INTS.length()) {
            LongVector pairs =
                    IntVector.fromArray(INTS, codes, i).mul(factor).add(offset).reinterpretAsLongs();
            LongVector even = pairs.and(LOW_HALF).mul(reciprocal).lanewise(VectorOperators.LSHR, shift);
            LongVector odd =
                    pairs.lanewise(VectorOperators.LSHR, 32).mul(reciprocal).lanewise(VectorOperators.LSHR, shift);
            even.or(odd.lanewise(VectorOperators.LSHL, 32)).reinterpretAsInts().intoArray(out, i);
        }
    }

    static void replace(int[] codes, long[] bitmap, int replacement, int count, int[] out) {
        IntVector replacements = IntVector.broadcast(INTS, replacement);
        for (int i = 0; i < count; i += INTS.length()) {
            VectorMask<Integer> mask = VectorMask.fromLong(INTS, bitmap[i >>> 6] >>> i);
            IntVector.fromArray(INTS, codes, i).blend(replacements, mask).intoArray(out, i);
        }
    }
}
