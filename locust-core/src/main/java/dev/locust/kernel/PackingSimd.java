package dev.locust.kernel;

import static dev.locust.kernel.Packing.BLOCK_VALUES;
import static dev.locust.kernel.Packing.LANES;
import static dev.locust.kernel.Packing.ROW_BYTES;
import static dev.locust.kernel.Species.INTS;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.IntVector;

/** The vector twins of {@link Packing}. */
final class PackingSimd {
    private PackingSimd() {}

    /**
     * Walks down two vectors' worth of lanes at a time, and keeps their current words in registers: every load from a
     * segment pays a bounds check, so loading each word once is up to three times as fast. See PackingBenchmark.
     */
    static void unpack(MemorySegment memory, long offset, int width, int base, int[] out) {
        int mask = -1 >>> (Integer.SIZE - width);
        int lastStep = BLOCK_VALUES - LANES;
        for (int lane = 0; lane < LANES; lane += 2 * INTS.length()) {
            long at = offset + (long) lane * Integer.BYTES;
            IntVector leftWords = IntVector.fromMemorySegment(INTS, memory, at, LITTLE_ENDIAN);
            IntVector rightWords = IntVector.fromMemorySegment(INTS, memory, at + INTS.vectorByteSize(), LITTLE_ENDIAN);
            int shift = 0;
            for (int to = lane; to < lastStep; to += LANES) {
                IntVector left = leftWords.lanewise(LSHR, shift);
                IntVector right = rightWords.lanewise(LSHR, shift);
                shift += width;
                if (shift >= Integer.SIZE) {
                    shift -= Integer.SIZE;
                    at += ROW_BYTES;
                    leftWords = IntVector.fromMemorySegment(INTS, memory, at, LITTLE_ENDIAN);
                    rightWords = IntVector.fromMemorySegment(INTS, memory, at + INTS.vectorByteSize(), LITTLE_ENDIAN);
                    if (shift > 0) {
                        left = left.or(leftWords.lanewise(LSHL, width - shift));
                        right = right.or(rightWords.lanewise(LSHL, width - shift));
                    }
                }
                left.and(mask).add(base).intoArray(out, to);
                right.and(mask).add(base).intoArray(out, to + INTS.length());
            }
            // A lane's last value ends with its last word, so it needs neither a mask nor a load past the block.
            leftWords.lanewise(LSHR, shift).add(base).intoArray(out, lastStep + lane);
            rightWords.lanewise(LSHR, shift).add(base).intoArray(out, lastStep + lane + INTS.length());
        }
    }

    static void ramp(int first, int stride, int[] out) {
        IntVector steps = IntVector.zero(INTS).addIndex(1).mul(stride);
        for (int i = 0; i < BLOCK_VALUES; i += INTS.length()) {
            steps.add(first + i * stride).intoArray(out, i);
        }
    }
}
