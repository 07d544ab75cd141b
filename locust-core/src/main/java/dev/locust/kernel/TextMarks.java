package dev.locust.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds the bytes that give delimited text its structure: a bit for each byte, 64 bytes to a word. */
public final class TextMarks {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** Multiplying by this moves the high bit of each byte into the top byte. */
    private static final long GATHER = 0x0002040810204081L;

    /** So many bits of a word are listed without a branch, which would be mispredicted at every word. */
    private static final int UNROLLED_BITS = 6;

    /** How far past its last entry {@link #list} may write. */
    public static final int LIST_PADDING = 2 * UNROLLED_BITS;

    private TextMarks() {}

    /** Marks where the first {@code 64 * words} bytes equal the value. Returns whether they are all ASCII. */
    public static boolean mark(byte[] text, int words, byte value, long[] out) {
        return Simd.ENABLED ? TextMarksSimd.mark(text, words, value, out) : markScalar(text, words, value, out);
    }

    static boolean markScalar(byte[] text, int words, byte value, long[] out) {
        long pattern = Byte.toUnsignedLong(value) * ONES;
        long seen = 0;
        for (int word = 0; word < words; word++) {
            long marks = 0;
            for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
                long bytes = (long) WORDS.get(text, word * Long.SIZE + i);
                long difference = bytes ^ pattern;
                long equal = ~(((difference & ~HIGH_BITS) + ~HIGH_BITS) | difference) & HIGH_BITS;
                marks |= ((equal * GATHER) >>> 56) << i;
                seen |= bytes;
            }
            out[word] = marks;
        }
        return (seen & HIGH_BITS) == 0;
    }

    /** Writes the places of a word's bits, plus the base, from index {@code at} on. */
    public static void list(long word, int base, int[] out, int at) {
        int end = at + Long.bitCount(word);
        long rest = listSome(listSome(word, base, out, at), base, out, at + UNROLLED_BITS);
        for (int i = at + LIST_PADDING; i < end; i += UNROLLED_BITS) {
            rest = listSome(rest, base, out, i);
        }
    }

    private static long listSome(long word, int base, int[] out, int at) {
        long rest = word;
        for (int i = 0; i < UNROLLED_BITS; i++) {
            out[at + i] = base + Long.numberOfTrailingZeros(rest);
            rest &= rest - 1;
        }
        return rest;
    }

    /** Each bit becomes the parity of the bits up to it. */
    public static long runningParity(long word) {
        long parity = word ^ (word << 1);
        parity ^= parity << 2;
        parity ^= parity << 4;
        parity ^= parity << 8;
        parity ^= parity << 16;
        return parity ^ (parity << 32);
    }
}
