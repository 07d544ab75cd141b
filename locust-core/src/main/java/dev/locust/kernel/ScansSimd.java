package dev.locust.kernel;

import static dev.locust.kernel.Species.DOUBLES;
import static dev.locust.kernel.Species.LONGS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The vector twins of {@link Scans}. Within a vector, each lane takes in the lane one, two and four before it. Only the
 * carry passes from one vector to the next, so vectors overlap in the processor. A backward scan reverses each vector.
 */
final class ScansSimd {
    private static final int LANES = LONGS.length();

    private static final VectorShuffle<Long> BY_ONE = shift(1);
    private static final VectorShuffle<Long> BY_TWO = shift(2);
    private static final VectorShuffle<Long> BY_FOUR = shift(4);
    private static final VectorShuffle<Long> LAST = VectorShuffle.fromOp(LONGS, _ -> LANES - 1);
    private static final VectorShuffle<Long> FORWARD = shift(0);
    private static final VectorShuffle<Long> BACKWARD = VectorShuffle.fromOp(LONGS, lane -> LANES - 1 - lane);

    // These blank the lanes that a shift repeats, which only a maximum can bear.
    private static final LongVector FROM_ONE = onesFrom(1);
    private static final LongVector FROM_TWO = onesFrom(2);
    private static final LongVector FROM_FOUR = onesFrom(4);

    private ScansSimd() {}

    private static VectorShuffle<Long> shift(int lanes) {
        return VectorShuffle.fromOp(LONGS, lane -> Math.max(0, lane - lanes));
    }

    private static LongVector onesFrom(int lane) {
        return LongVector.broadcast(LONGS, -1).blend(0, LONGS.indexInRange(0, lane));
    }

    static void max(long[] words, int count, boolean backward) {
        VectorShuffle<Long> order = backward ? BACKWARD : FORWARD;
        LongVector carry = LongVector.broadcast(LONGS, Long.MIN_VALUE);
        for (int i = 0; i < count; i += LANES) {
            int at = backward ? count - LANES - i : i;
            LongVector max = LongVector.fromArray(LONGS, words, at).rearrange(order);
            max = max.max(max.rearrange(BY_ONE));
            max = max.max(max.rearrange(BY_TWO));
            max = max.max(max.rearrange(BY_FOUR));
            max.max(carry).rearrange(order).intoArray(words, at);
            carry = carry.max(max.rearrange(LAST));
        }
    }

    static void sum(long[] words, int count, boolean backward) {
        VectorShuffle<Long> order = backward ? BACKWARD : FORWARD;
        LongVector carry = LongVector.zero(LONGS);
        for (int i = 0; i < count; i += LANES) {
            int at = backward ? count - LANES - i : i;
            LongVector sum = LongVector.fromArray(LONGS, words, at).rearrange(order);
            sum = sum.add(sum.rearrange(BY_ONE).and(FROM_ONE));
            sum = sum.add(sum.rearrange(BY_TWO).and(FROM_TWO));
            sum = sum.add(sum.rearrange(BY_FOUR).and(FROM_FOUR));
            sum.add(carry).rearrange(order).intoArray(words, at);
            carry = carry.add(sum.rearrange(LAST));
        }
    }

    static void sumDoubles(long[] words, int count, boolean backward) {
        VectorShuffle<Long> order = backward ? BACKWARD : FORWARD;
        DoubleVector carry = DoubleVector.zero(DOUBLES);
        for (int i = 0; i < count; i += LANES) {
            int at = backward ? count - LANES - i : i;
            DoubleVector sum =
                    LongVector.fromArray(LONGS, words, at).rearrange(order).reinterpretAsDoubles();
            sum = sum.add(
                    sum.reinterpretAsLongs().rearrange(BY_ONE).and(FROM_ONE).reinterpretAsDoubles());
            sum = sum.add(
                    sum.reinterpretAsLongs().rearrange(BY_TWO).and(FROM_TWO).reinterpretAsDoubles());
            sum = sum.add(
                    sum.reinterpretAsLongs().rearrange(BY_FOUR).and(FROM_FOUR).reinterpretAsDoubles());
            sum.add(carry).reinterpretAsLongs().rearrange(order).intoArray(words, at);
            carry = carry.add(sum.reinterpretAsLongs().rearrange(LAST).reinterpretAsDoubles());
        }
    }

    /** Takes whole vectors only, and returns how many rows those were. */
    static int load(long[] values, int from, int count, long flip, long[] out, int at) {
        int end = LONGS.loopBound(count);
        for (int i = 0; i < end; i += LANES) {
            LongVector.fromArray(LONGS, values, from + i).lanewise(XOR, flip).intoArray(out, at + i);
        }
        return end;
    }

    /** Takes whole vectors only, and returns how many rows those were. */
    static int load(double[] values, int from, int count, boolean asKeys, long flip, long[] out, int at) {
        long invertedIfNegative = asKeys ? Long.MAX_VALUE : 0;
        int end = LONGS.loopBound(count);
        for (int i = 0; i < end; i += LANES) {
            LongVector bits = DoubleVector.fromArray(DOUBLES, values, from + i).reinterpretAsLongs();
            bits.lanewise(ASHR, 63)
                    .and(invertedIfNegative)
                    .lanewise(XOR, bits)
                    .lanewise(XOR, flip)
                    .intoArray(out, at + i);
        }
        return end;
    }
}
