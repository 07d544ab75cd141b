package dev.locust.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Hash functions whose high bits are as good as their low ones. */
public final class Hashes {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private Hashes() {}

    /** Folds one more word into a hash. */
    public static long mix(long hash, long word) {
        long mixed = (hash ^ word) * GOLDEN_RATIO;
        return (mixed ^ mixed >>> 32) * GOLDEN_RATIO;
    }

    /** Takes four words at a step, which overlap at the end, so that lengths differ little in their branches. */
    public static long ofBytes(byte[] bytes, int start, int length) {
        long hash = (length + 1) * GOLDEN_RATIO;
        if (length < Long.BYTES) {
            return mix(hash, shortWord(bytes, start, length));
        }
        int last = start + length - Long.BYTES;
        int at = start;
        do {
            hash = fold(word(bytes, Math.min(at, last)), word(bytes, Math.min(at + 8, last)) ^ hash);
            hash = fold(word(bytes, Math.min(at + 16, last)), word(bytes, Math.min(at + 24, last)) ^ hash);
            at += 32;
        } while (at - last < Long.BYTES);
        return hash * GOLDEN_RATIO;
    }

    /** Whether two stretches are equal. For short ones this is faster than {@code Arrays.equals}, which finds where they differ. */
    public static boolean sameBytes(byte[] left, int leftStart, byte[] right, int rightStart, int length) {
        if (length < Long.BYTES) {
            return shortWord(left, leftStart, length) == shortWord(right, rightStart, length);
        }
        int last = length - Long.BYTES;
        long difference = 0;
        int at = 0;
        do {
            int first = Math.min(at, last);
            int second = Math.min(at + 8, last);
            int third = Math.min(at + 16, last);
            int fourth = Math.min(at + 24, last);
            difference |= (word(left, leftStart + first) ^ word(right, rightStart + first))
                    | (word(left, leftStart + second) ^ word(right, rightStart + second))
                    | (word(left, leftStart + third) ^ word(right, rightStart + third))
                    | (word(left, leftStart + fourth) ^ word(right, rightStart + fourth));
            at += 32;
        } while (at < length);
        return difference == 0;
    }

    /** Both halves of a product. No UTF-8 holds the byte 0xFF, so no text makes the first factor zero. */
    private static long fold(long text, long other) {
        long factor = text ^ 0xFF51_AFD7_ED55_8CCDL;
        return Math.multiplyHigh(factor, other) ^ (factor * other);
    }

    private static long word(byte[] bytes, int at) {
        return (long) WORDS.get(bytes, at);
    }

    private static long shortWord(byte[] bytes, int start, int length) {
        return TextSearch.wordAt(bytes, start) & ((1L << (Byte.SIZE * length)) - 1);
    }
}
