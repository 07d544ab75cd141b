package dev.locust.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Finds a word in text. Eight places at a time are tested for its first and last bytes, which few pass by chance.
 * Vector lanes are no faster on values as short as URLs.
 */
public final class TextSearch {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    private static final int NEAR_BYTES = 64;

    private TextSearch() {}

    /** Where a word of at least one byte first occurs, or -1. Bytes beyond the end may be read, but never count. */
    public static int indexOf(byte[] text, int start, int end, byte[] word, int wordStart, int wordEnd) {
        int length = wordEnd - wordStart;
        long first = (word[wordStart] & 0xFFL) * LOW_BITS;
        long last = (word[wordEnd - 1] & 0xFFL) * LOW_BITS;
        int lastPlace = end - length;
        int at = start;
        for (; at <= lastPlace && at + length - 1 <= text.length - Long.BYTES; at += Long.BYTES) {
            long differences = ((long) WORDS.get(text, at) ^ first) | ((long) WORDS.get(text, at + length - 1) ^ last);
            for (long zeros = (differences - LOW_BITS) & ~differences & HIGH_BITS; zeros != 0; zeros &= zeros - 1) {
                int place = at + (Long.numberOfTrailingZeros(zeros) >>> 3);
                if (place <= lastPlace && isAt(text, place, word, wordStart, wordEnd)) {
                    return place;
                }
            }
        }
        for (; at <= lastPlace; at++) {
            if (isAt(text, at, word, wordStart, wordEnd)) {
                return at;
            }
        }
        return -1;
    }

    /** The eight bytes from a place on, as a little-endian word. Those beyond the array are zero. */
    public static long wordAt(byte[] text, int at) {
        if (at <= text.length - Long.BYTES) {
            return (long) WORDS.get(text, at);
        }
        long word = 0;
        for (int i = text.length - 1; i >= at; i--) {
            word = word << Byte.SIZE | (text[i] & 0xFF);
        }
        return word;
    }

    /** The first place of a byte, or the end. */
    public static int skipTo(byte[] text, int start, int end, byte wanted) {
        int at = Simd.ENABLED ? TextSearchSimd.skipTo(text, start, end, wanted) : start;
        return at >= end ? end : text[at] == wanted ? at : skipToScalar(text, at, end, wanted);
    }

    static int skipToScalar(byte[] text, int start, int end, byte wanted) {
        long pattern = (wanted & 0xFFL) * LOW_BITS;
        int at = start;
        for (; at < end && at <= text.length - Long.BYTES; at += Long.BYTES) {
            long differences = (long) WORDS.get(text, at) ^ pattern;
            long zeros = (differences - LOW_BITS) & ~differences & HIGH_BITS;
            if (zeros != 0) {
                return Math.min(end, at + (Long.numberOfTrailingZeros(zeros) >>> 3));
            }
        }
        while (at < end && text[at] != wanted) {
            at++;
        }
        return Math.min(at, end);
    }

    /** As {@link #indexOf} in a long stretch, such as all the values of a batch. */
    public static int indexOfFar(byte[] text, int start, int end, byte[] word, int wordStart, int wordEnd) {
        int length = wordEnd - wordStart;
        int at = start;
        while (Simd.ENABLED && at < end - length - NEAR_BYTES) {
            at = TextSearchSimd.skip(text, at, end, word, wordStart, length);
            if (isAt(text, at, word, wordStart, wordEnd)) {
                return at;
            }
            at++;
        }
        return indexOf(text, at, end, word, wordStart, wordEnd);
    }

    private static boolean isAt(byte[] text, int at, byte[] word, int wordStart, int wordEnd) {
        return Arrays.equals(text, at, at + wordEnd - wordStart, word, wordStart, wordEnd);
    }

    /**
     * Passes over some places whose byte and the one before it have no bit in common, once each is looked up in its table
     * of 256. It may stop sooner, and passes none without wide vectors. The start is not 0.
     */
    public static int skipToPair(byte[] codes, int from, int to, byte[] firsts, byte[] seconds) {
        return Simd.ENABLED && TextSearchSimd.LOOKS_UP_BYTES
                ? TextSearchSimd.skipToPair(codes, from, to, firsts, seconds)
                : from;
    }
}
