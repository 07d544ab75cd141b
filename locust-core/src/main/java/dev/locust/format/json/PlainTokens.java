package dev.locust.format.json;

import dev.locust.format.Bytes;
import java.util.Arrays;

/**
 * Finds the end of the tokens that most rows are made of, and checks them as strictly as Jackson does. Each method takes
 * the place of a token's first byte and the end of the rows, and returns {@link #OTHER} for anything it is unsure of.
 */
final class PlainTokens {
    static final int OTHER = -1;

    private static final long ONES = Bytes.repeat((byte) 1);
    private static final long HIGH_BITS = Bytes.repeat((byte) 0x80);
    private static final long QUOTES = Bytes.repeat((byte) '"');
    private static final long BACKSLASHES = Bytes.repeat((byte) '\\');
    private static final long SPACES = Bytes.repeat((byte) ' ');

    private PlainTokens() {}

    /** Past the given text, which is padded as the chunk is. */
    static int afterText(byte[] bytes, int at, int end, byte[] text) {
        int length = text.length - Bytes.PADDING;
        if (length > end - at) {
            return OTHER;
        }
        int whole = length & -Long.BYTES;
        long difference =
                (Bytes.word(bytes, at + whole) ^ Bytes.word(text, whole)) & ~(-1L << (Byte.SIZE * (length - whole)));
        for (int i = 0; i < whole; i += Long.BYTES) {
            difference |= Bytes.word(bytes, at + i) ^ Bytes.word(text, i);
        }
        return difference == 0 ? at + length : OTHER;
    }

    /** The form that {@link #afterText} takes. */
    static byte[] padded(byte[] text) {
        return Arrays.copyOf(text, text.length + Bytes.PADDING);
    }

    /** Past a string with no escape and no control character, in valid UTF-8. */
    static int afterString(byte[] bytes, int at, int end) {
        for (int next = at + 1; next < end; next += Long.BYTES) {
            long word = Bytes.word(bytes, next);
            // Subtracting sets the high bit of an ASCII byte that is too small. Borrows spoil only later bytes.
            long stops =
                    (((word ^ QUOTES) - ONES) | ((word ^ BACKSLASHES) - ONES) | (word - SPACES)) & ~word & HIGH_BITS;
            if (stops != 0) {
                int stop = next + (Long.numberOfTrailingZeros(stops) >>> 3);
                return stop < end && bytes[stop] == '"' ? stop + 1 : OTHER;
            }
        }
        return OTHER;
    }

    /** Past a sign and the digits before any point, which have no leading zero. */
    static int afterInteger(byte[] bytes, int at, int end) {
        int first = bytes[at] == '-' ? at + 1 : at;
        int after = afterDigits(bytes, first, end);
        return bytes[first] == '0' && after > first + 1 ? OTHER : after;
    }

    /** Past one or more digits. */
    static int afterDigits(byte[] bytes, int at, int end) {
        for (int next = at; next < end; next += Long.BYTES) {
            long values = Bytes.word(bytes, next) ^ (ONES * '0');
            long stops = ((values + ONES * (0x80 - 10)) | values) & HIGH_BITS;
            if (stops != 0) {
                int stop = next + (Long.numberOfTrailingZeros(stops) >>> 3);
                return stop > at && stop < end ? stop : OTHER;
            }
        }
        return OTHER;
    }
}
