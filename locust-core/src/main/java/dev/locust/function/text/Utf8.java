package dev.locust.function.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Loops over stretches of valid UTF-8. */
final class Utf8 {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    private Utf8() {}

    static boolean isContinuation(byte value) {
        return (value & 0xC0) == 0x80;
    }

    /** Where the code point after this one starts. */
    static int next(byte[] bytes, int at, int end) {
        int next = at + 1;
        while (next < end && isContinuation(bytes[next])) {
            next++;
        }
        return next;
    }

    /** The place so many code points on, or the end. Eight ASCII letters are passed at once. */
    static int skip(byte[] bytes, int start, int end, long codePoints) {
        if (codePoints >= end - start) {
            return end;
        }
        int at = start;
        int left = (int) Math.max(codePoints, 0);
        while (left > 0 && at < end) {
            int step = Math.min(Math.min(left, end - at), Long.BYTES);
            if (at <= bytes.length - Long.BYTES && ((long) WORDS.get(bytes, at) & HIGH_BITS) << (64 - 8 * step) == 0) {
                at += step;
                left -= step;
            } else {
                at = next(bytes, at, end);
                left--;
            }
        }
        return at;
    }

    /** The code point that takes up the bytes from one place up to the next. */
    static int decode(byte[] bytes, int at, int next) {
        int codePoint = bytes[at] >= 0 ? bytes[at] : bytes[at] & (0x7F >> (next - at));
        for (int i = at + 1; i < next; i++) {
            codePoint = codePoint << 6 | (bytes[i] & 0x3F);
        }
        return codePoint;
    }

    static int countCodePoints(byte[] bytes, int start, int end) {
        int count = end - start;
        int at = start;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            count -= Long.bitCount(word & ~(word << 1) & HIGH_BITS);
        }
        for (; at < end; at++) {
            count -= isContinuation(bytes[at]) ? 1 : 0;
        }
        return count;
    }

    /**
     * Where a literal of at least one byte first occurs, or -1. Eight places at a time are tested for its first and last
     * bytes, which few pass by chance.
     */
    static int indexOf(byte[] bytes, int start, int end, byte[] literal, int literalStart, int literalEnd) {
        int length = literalEnd - literalStart;
        long first = (literal[literalStart] & 0xFFL) * LOW_BITS;
        long last = (literal[literalEnd - 1] & 0xFFL) * LOW_BITS;
        int lastPlace = end - length;
        int at = start;
        for (; at <= lastPlace && at + length - 1 <= bytes.length - Long.BYTES; at += Long.BYTES) {
            long differences =
                    ((long) WORDS.get(bytes, at) ^ first) | ((long) WORDS.get(bytes, at + length - 1) ^ last);
            for (long zeros = (differences - LOW_BITS) & ~differences & HIGH_BITS; zeros != 0; zeros &= zeros - 1) {
                int place = at + (Long.numberOfTrailingZeros(zeros) >>> 3);
                if (place <= lastPlace
                        && Arrays.equals(bytes, place, place + length, literal, literalStart, literalEnd)) {
                    return place;
                }
            }
        }
        for (; at <= lastPlace; at++) {
            if (Arrays.equals(bytes, at, at + length, literal, literalStart, literalEnd)) {
                return at;
            }
        }
        return -1;
    }

    /** The room that {@link #changeCase} needs: a letter of two bytes may become one of three. */
    static int maxChangedLength(int length) {
        return Math.addExact(length, length / 2);
    }

    /** Maps each code point by itself, whatever the locale. Returns the place after the output. */
    static int changeCase(boolean toUpper, byte[] bytes, int start, int end, byte[] out, int outStart) {
        int firstLetter = toUpper ? 'a' : 'A';
        int written = outStart;
        int at = start;
        while (at < end) {
            int lead = bytes[at];
            if (lead >= 0) {
                out[written++] = (byte) (lead >= firstLetter && lead < firstLetter + 26 ? lead ^ 0x20 : lead);
                at++;
            } else {
                int next = next(bytes, at, end);
                int codePoint = decode(bytes, at, next);
                at = next;
                written = encode(
                        toUpper ? Character.toUpperCase(codePoint) : Character.toLowerCase(codePoint), out, written);
            }
        }
        return written;
    }

    private static int encode(int codePoint, byte[] out, int at) {
        int following = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        out[at] = (byte) (following == 0 ? codePoint : 0xFF80 >> following | codePoint >> (6 * following));
        for (int i = 1; i <= following; i++) {
            out[at + i] = (byte) (0x80 | (codePoint >> (6 * (following - i)) & 0x3F));
        }
        return at + 1 + following;
    }
}
