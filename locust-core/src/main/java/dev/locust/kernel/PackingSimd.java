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

    static void unpack(MemorySegment memory, long offset, int width, int base, int[] out) {
        int mask = -1 >>> (Integer.SIZE - width);
        for (int to = 0, bit = 0; to < BLOCK_VALUES; to += LANES, bit += width) {
            long row = offset + (long) (bit >>> 5) * ROW_BYTES;
            int shift = bit & 31;
            if (shift + width > Integer.SIZE) {
                for (int lane = 0; lane < LANES; lane += INTS.length()) {
                    long at = row + (long) lane * Integer.BYTES;
                    IntVector low = IntVector.fromMemorySegment(INTS, memory, at, LITTLE_ENDIAN);
                    IntVector high = IntVector.fromMemorySegment(INTS, memory, at + ROW_BYTES, LITTLE_ENDIAN);
                    low.lanewise(LSHR, shift)
                            .or(high.lanewise(LSHL, Integer.SIZE - shift))
                            .and(mask)
                            .add(base)
                            .intoArray(out, to + lane);
                }
            } else {
                for (int lane = 0; lane < LANES; lane += INTS.length()) {
                    IntVector.fromMemorySegment(INTS, memory, row + (long) lane * Integer.BYTES, LITTLE_ENDIAN)
                            .lanewise(LSHR, shift)
                            .and(mask)
                            .add(base)
                            .intoArray(out, to + lane);
                }
            }
        }
    }

    static void ramp(int first, int stride, int[] out) {
        IntVector steps = IntVector.zero(INTS).addIndex(1).mul(stride);
        for (int i = 0; i < BLOCK_VALUES; i += INTS.length()) {
            steps.add(first + i * stride).intoArray(out, i);
        }
    }
}
