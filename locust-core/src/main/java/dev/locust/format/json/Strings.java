package dev.locust.format.json;

import dev.locust.error.ErrorCode;

/** Rewrites values whose syntax Jackson has checked, to the space behind a chunk's rows. Neither makes one longer. */
final class Strings {
    private static final int ESCAPE_LENGTH = 6;

    private Strings() {}

    /** Writes the inside of a string without its escapes, and returns where it ends. */
    static int unescape(byte[] bytes, int from, int to, int target) throws Fault {
        int out = target;
        int at = from;
        while (at < to) {
            if (bytes[at] != '\\') {
                bytes[out++] = bytes[at++];
            } else if (bytes[at + 1] != 'u') {
                bytes[out++] = escaped(bytes[at + 1]);
                at += 2;
            } else {
                int codePoint = codePointAt(bytes, at, to);
                out = encode(codePoint, bytes, out);
                at += ESCAPE_LENGTH * Character.charCount(codePoint);
            }
        }
        return out;
    }

    /** Writes an array or object without the space between its tokens, and returns where it ends. */
    static int compact(byte[] bytes, int from, int to, int target) throws Fault {
        int out = target;
        boolean isInString = false;
        int at = from;
        while (at < to) {
            byte value = bytes[at];
            if (value == '\\') {
                int length = bytes[at + 1] == 'u' ? ESCAPE_LENGTH * Character.charCount(codePointAt(bytes, at, to)) : 2;
                System.arraycopy(bytes, at, bytes, out, length);
                at += length;
                out += length;
            } else {
                isInString ^= value == '"';
                bytes[out] = value;
                out += isInString || !RowBounds.isSpace(value) ? 1 : 0;
                at++;
            }
        }
        return out;
    }

    static Fault loneSurrogate(int offset) {
        return new Fault(
                offset,
                ErrorCode.INVALID_ENCODING,
                "an escape is half of a surrogate pair, which is no character",
                "The text may have been cut in the middle of an emoji.");
    }

    private static byte escaped(byte letter) {
        return switch (letter) {
            case 'b' -> '\b';
            case 'f' -> '\f';
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            default -> letter;
        };
    }

    private static int codePointAt(byte[] bytes, int at, int to) throws Fault {
        char first = unitAt(bytes, at);
        if (!Character.isSurrogate(first)) {
            return first;
        }
        int next = at + ESCAPE_LENGTH;
        boolean hasSecond = next + ESCAPE_LENGTH <= to && bytes[next] == '\\' && bytes[next + 1] == 'u';
        if (!hasSecond || !Character.isSurrogatePair(first, unitAt(bytes, next))) {
            throw loneSurrogate(at);
        }
        return Character.toCodePoint(first, unitAt(bytes, next));
    }

    private static char unitAt(byte[] bytes, int at) {
        int unit = 0;
        for (int i = 2; i < ESCAPE_LENGTH; i++) {
            unit = (unit << 4) | Character.digit(bytes[at + i], 16);
        }
        return (char) unit;
    }

    private static int encode(int codePoint, byte[] bytes, int at) {
        if (codePoint < 0x80) {
            bytes[at] = (byte) codePoint;
            return at + 1;
        }
        int length = codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
        bytes[at] = (byte) ((0xF00 >> length) | (codePoint >> (6 * (length - 1))));
        for (int i = 1; i < length; i++) {
            bytes[at + i] = (byte) (0x80 | ((codePoint >> (6 * (length - 1 - i))) & 0x3F));
        }
        return at + length;
    }
}
