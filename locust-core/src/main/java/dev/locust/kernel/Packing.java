package dev.locust.kernel;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Bit-packing of 1024 values at any width from 0 to 32.
 *
 * <p>A packed block is {@code width} rows of 32 little-endian words. Value {@code i} lives in lane {@code i % 32}, at
 * bit {@code i / 32 * width} of that lane. So 32 consecutive values share one shift, and unpacking yields them in row
 * order with no shuffle, at every vector size.
 */
public final class Packing {
    public static final int BLOCK_VALUES = 1024;

    static final int LANES = 32;
    static final int ROW_BYTES = LANES * Integer.BYTES;

    private static final ValueLayout.OfInt WORD = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    private Packing() {}

    public static int blockBytes(int width) {
        return width * ROW_BYTES;
    }

    /** The bits that an unsigned number needs. */
    public static int widthOf(long unsigned) {
        return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
    }

    /** Packs values that all fit the width into the first {@code 32 * width} words. */
    public static void pack(int[] values, int width, int[] words) {
        Arrays.fill(words, 0, LANES * width, 0);
        for (int from = 0, bit = 0; from < BLOCK_VALUES && width > 0; from += LANES, bit += width) {
            int row = bit / Integer.SIZE * LANES;
            int shift = bit % Integer.SIZE;
            for (int lane = 0; lane < LANES; lane++) {
                words[row + lane] |= values[from + lane] << shift;
            }
            if (shift + width > Integer.SIZE) {
                for (int lane = 0; lane < LANES; lane++) {
                    words[row + LANES + lane] = values[from + lane] >>> (Integer.SIZE - shift);
                }
            }
        }
    }

    /** Unpacks the block at the offset of off-heap memory, adding the base to every value. */
    public static void unpack(MemorySegment memory, long offset, int width, int base, int[] out) {
        if (width == 0) {
            Arrays.fill(out, 0, BLOCK_VALUES, base);
        } else if (Simd.ENABLED) {
            PackingSimd.unpack(memory, offset, width, base, out);
        } else {
            unpackScalar(memory, offset, width, base, out);
        }
    }

    /**
     * Copies the words to the heap, where the JIT can vectorize the loops by itself, and spreads them in place. Going
     * backwards, no row of words is overwritten before its last use.
     */
    static void unpackScalar(MemorySegment memory, long offset, int width, int base, int[] out) {
        MemorySegment.copy(memory, WORD, offset, out, 0, LANES * width);
        int mask = -1 >>> (Integer.SIZE - width);
        for (int to = BLOCK_VALUES - LANES; to >= 0; to -= LANES) {
            int bit = to / LANES * width;
            int row = bit / Integer.SIZE * LANES;
            int shift = bit % Integer.SIZE;
            if (shift + width > Integer.SIZE) {
                for (int lane = 0; lane < LANES; lane++) {
                    int value = out[row + lane] >>> shift | out[row + LANES + lane] << (Integer.SIZE - shift);
                    out[to + lane] = (value & mask) + base;
                }
            } else {
                for (int lane = 0; lane < LANES; lane++) {
                    out[to + lane] = (out[row + lane] >>> shift & mask) + base;
                }
            }
        }
    }

    /** One value of the block at the offset, for a width from 1 to 32. */
    public static int get(MemorySegment memory, long offset, int width, int index) {
        int bit = index / LANES * width;
        int shift = bit % Integer.SIZE;
        long at = offset + (long) (bit / Integer.SIZE) * ROW_BYTES + (long) (index % LANES) * Integer.BYTES;
        int value = memory.get(WORD, at) >>> shift;
        if (shift + width > Integer.SIZE) {
            value |= memory.get(WORD, at + ROW_BYTES) << (Integer.SIZE - shift);
        }
        return value & (-1 >>> (Integer.SIZE - width));
    }

    /** Fills a block with {@code first + i * stride}. */
    public static void ramp(int first, int stride, int[] out) {
        if (Simd.ENABLED) {
            PackingSimd.ramp(first, stride, out);
        } else {
            rampScalar(first, stride, out);
        }
    }

    static void rampScalar(int first, int stride, int[] out) {
        for (int i = 0; i < BLOCK_VALUES; i++) {
            out[i] = first + i * stride;
        }
    }

    /** The sum of a block of width 1, without unpacking it. */
    public static int countOnes(MemorySegment memory, long offset) {
        int count = 0;
        for (int at = 0; at < ROW_BYTES; at += Long.BYTES) {
            count += Long.bitCount(memory.get(ValueLayout.JAVA_LONG_UNALIGNED, offset + at));
        }
        return count;
    }
}
