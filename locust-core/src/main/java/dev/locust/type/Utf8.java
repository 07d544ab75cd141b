package dev.locust.type;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Loops over stretches of valid UTF-8. */
public final class Utf8 {
    public static final int MAX_LETTER_BYTES = 4;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    private Utf8() {}

    public static boolean isContinuation(byte value) {
        return (value & 0xC0) == 0x80;
    }

    /** Where the code point after this one starts. */
    public static int next(byte[] bytes, int at, int end) {
        int next = at + 1;
        while (next < end && isContinuation(bytes[next])) {
            next++;
        }
        return next;
    }

    /** The place so many code points on, or the end. Eight ASCII letters are passed at once. */
    public static int skip(byte[] bytes, int start, int end, long codePoints) {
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

    /** The place so many code points before the end, or the start. */
    public static int skipBack(byte[] bytes, int start, int end, long codePoints) {
        int at = end;
        for (long left = codePoints; left > 0 && at > start; ) {
            left -= isContinuation(bytes[--at]) ? 0 : 1;
        }
        return at;
    }

    /** Where a short list holds the code point that is at some place of a text, or -1. */
    public static int findLetter(byte[] list, int listStart, int listEnd, byte[] text, int at, int end) {
        int length = next(text, at, end) - at;
        for (int i = listStart; i <= listEnd - length; i++) {
            if (list[i] == text[at] && (length == 1 || Arrays.equals(list, i, i + length, text, at, at + length))) {
                return i;
            }
        }
        return -1;
    }

    /** Copies one code point, and returns the place after the copy. */
    public static int copyLetter(byte[] text, int start, int end, byte[] out, int outStart) {
        int at = start;
        int written = outStart;
        do {
            out[written++] = text[at++];
        } while (at < end && isContinuation(text[at]));
        return written;
    }

    /** The code point that takes up the bytes from one place up to the next. */
    public static int decode(byte[] bytes, int at, int next) {
        int codePoint = bytes[at] >= 0 ? bytes[at] : bytes[at] & (0x7F >> (next - at));
        for (int i = at + 1; i < next; i++) {
            codePoint = codePoint << 6 | (bytes[i] & 0x3F);
        }
        return codePoint;
    }

    public static int countCodePoints(byte[] bytes, int start, int end) {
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

    /** The room that {@link #changeCase} needs: a letter of two bytes may become one of three. */
    public static int maxChangedLength(int length) {
        return Math.addExact(length, length / 2);
    }

    /** Maps each code point by itself, whatever the locale. Returns the place after the output. */
    public static int changeCase(boolean toUpper, byte[] bytes, int start, int end, byte[] out, int outStart) {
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

    public static int encode(int codePoint, byte[] out, int at) {
        int following = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        out[at] = (byte) (following == 0 ? codePoint : 0xFF80 >> following | codePoint >> (6 * following));
        for (int i = 1; i <= following; i++) {
            out[at + i] = (byte) (0x80 | (codePoint >> (6 * (following - i)) & 0x3F));
        }
        return at + 1 + following;
    }
}
