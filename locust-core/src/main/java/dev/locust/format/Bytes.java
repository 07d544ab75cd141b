package dev.locust.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Searches in text, eight bytes at a time. Arrays must reach {@link #PADDING} bytes past the stretch searched. */
public final class Bytes {
    public static final int PADDING = 2 * Long.BYTES;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private Bytes() {}

    /** Eight bytes, the first of them lowest. */
    public static long word(byte[] bytes, int at) {
        return (long) WORDS.get(bytes, at);
    }

    /** A word with the value in every byte. */
    public static long repeat(byte value) {
        return Byte.toUnsignedLong(value) * ONES;
    }

    public static boolean isLineBreak(byte value) {
        return value == '\n' || value == '\r';
    }

    /** The place after the line break that starts here. */
    public static int afterLineBreak(byte[] bytes, int at) {
        return bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : at + 1;
    }

    public static boolean startsWith(byte[] bytes, int at, byte[] prefix) {
        return Arrays.equals(bytes, at, Math.min(bytes.length, at + prefix.length), prefix, 0, prefix.length);
    }

    /** The first place of the value, or {@code to}. */
    public static int indexOf(byte[] bytes, int from, int to, byte value) {
        long pattern = repeat(value);
        for (int at = from; at < to; at += Long.BYTES) {
            long found = firstZero(word(bytes, at) ^ pattern);
            if (found != 0) {
                return Math.min(to, at + firstMarked(found));
            }
        }
        return to;
    }

    /** Where the first sequence that is not valid UTF-8 starts, or {@code to}. */
    public static int endOfValidUtf8(byte[] bytes, int to) {
        return endOfValidUtf8(bytes, 0, to);
    }

    /** The same from the start of some character on. */
    public static int endOfValidUtf8(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            long nonAscii = word(bytes, at) & HIGH_BITS;
            if (nonAscii == 0) {
                at += Long.BYTES;
                continue;
            }
            at += firstMarked(nonAscii);
            int length = sequenceLength(bytes, at);
            if (length == 0 || at + length > to) {
                return Math.min(at, to);
            }
            at += length;
        }
        return to;
    }

    /** Whether a valid UTF-8 sequence of several bytes lies before {@code to}. */
    public static boolean hasMultibyteUtf8(byte[] bytes, int to) {
        int at = 0;
        while (at < to) {
            long nonAscii = word(bytes, at) & HIGH_BITS;
            at += firstMarked(nonAscii);
            if (nonAscii != 0) {
                int length = sequenceLength(bytes, at);
                if (length > 0 && at + length <= to) {
                    return true;
                }
                at++;
            }
        }
        return false;
    }

    /** Zero if malformed. The bounds of the second byte rule out overlong forms, surrogates and beyond U+10FFFF. */
    private static int sequenceLength(byte[] bytes, int at) {
        int lead = Byte.toUnsignedInt(bytes[at]);
        int second = Byte.toUnsignedInt(bytes[at + 1]);
        int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        int greatest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        if (lead < 0xC2 || lead > 0xF4 || second < least || second > greatest) {
            return 0;
        }
        int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        for (int i = 2; i < length; i++) {
            if ((bytes[at + i] & 0xC0) != 0x80) {
                return 0;
            }
        }
        return length;
    }

    /** Marks the first zero byte with its high bit. Borrows may also mark later bytes that are not zero. */
    private static long firstZero(long word) {
        return (word - ONES) & ~word & HIGH_BITS;
    }

    private static int firstMarked(long marks) {
        return Long.numberOfTrailingZeros(marks) >>> 3;
    }
}
