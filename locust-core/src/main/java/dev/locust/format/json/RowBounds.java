package dev.locust.format.json;

import dev.locust.format.Bytes;

/**
 * Finds where rows end without parsing them, whether they are valid or not. Outside a top-level array, a brace that
 * starts a line <em>surely</em> starts a row unless it follows {@code [}, {@code ,} or {@code :}, since no string holds
 * a line break. That lets JSON Lines be cut without a look at most bytes, and keeps a torn line from taking the next.
 */
final class RowBounds {
    static final int UNKNOWN = -1;

    private static final long ONES = Bytes.repeat((byte) 1);
    private static final long LOW_BITS = Bytes.repeat((byte) 0x7F);

    private RowBounds() {}

    static boolean isSpace(byte value) {
        return value == ' ' || value == '\n' || value == '\r' || value == '\t';
    }

    static int skipSpace(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && isSpace(bytes[at])) {
            at++;
        }
        return at;
    }

    /** The last place after {@code from} where a row surely starts, or {@link #UNKNOWN}. */
    static int lastSureStart(byte[] bytes, int from, int to) {
        for (int at = to - 1; at > from; at--) {
            if (bytes[at] == '{' && Bytes.isLineBreak(bytes[at - 1]) && !mayBeNested(bytes, from, at)) {
                return at;
            }
        }
        return UNKNOWN;
    }

    /**
     * Where the row that starts here ends. An object that is never closed ends at the next line that starts with a
     * brace, and what is no object ends with its line or its array element.
     *
     * @param isLast whether nothing follows {@code to}; if something does, the answer may be {@link #UNKNOWN}
     */
    static int endOfRow(byte[] bytes, int start, int to, boolean isInArray, boolean isLast) {
        if (!isInArray && bytes[start] != '{') {
            return endOfLine(bytes, start, to, isLast);
        }
        int depth = 0;
        boolean isInString = false;
        int nextBraceLine = UNKNOWN;
        for (int at = start; at < to; at++) {
            // Of the words that hold no bracket, escape or line break, only the number of quotes matters.
            while (depth > 0 && at + Long.BYTES < to) {
                long word = Bytes.word(bytes, at);
                long marks = structure(word);
                long quotes = zeros(word ^ ('"' * ONES));
                isInString ^= (Long.bitCount(quotes & (marks - 1) & ~marks) & 1) != 0;
                if (marks != 0) {
                    at += Long.numberOfTrailingZeros(marks) >>> 3;
                    break;
                }
                at += Long.BYTES;
            }
            byte value = bytes[at];
            if (Bytes.isLineBreak(value)) {
                isInString = false;
            } else if (value == '"') {
                isInString = !isInString;
            } else if (isInString) {
                at += value == '\\' && at + 1 < to && !Bytes.isLineBreak(bytes[at + 1]) ? 1 : 0;
            } else if (value == '{' || value == '[') {
                if (value == '{' && !isInArray && at > start && Bytes.isLineBreak(bytes[at - 1])) {
                    nextBraceLine = nextBraceLine == UNKNOWN ? at : nextBraceLine;
                    if (depth > Limits.NESTING || !mayBeNested(bytes, start, at)) {
                        return nextBraceLine;
                    }
                }
                depth++;
            } else if (depth == 0 && at > start && (value == ',' || value == ']')) {
                return at;
            } else if ((value == '}' || value == ']') && --depth <= 0) {
                return at + 1;
            }
        }
        return !isLast ? UNKNOWN : nextBraceLine == UNKNOWN ? to : nextBraceLine;
    }

    private static int endOfLine(byte[] bytes, int start, int to, boolean isLast) {
        for (int at = start; at < to; at++) {
            if (Bytes.isLineBreak(bytes[at])) {
                return at;
            }
        }
        return isLast ? to : UNKNOWN;
    }

    private static boolean mayBeNested(byte[] bytes, int from, int brace) {
        int at = brace - 1;
        while (at > from && isSpace(bytes[at])) {
            at--;
        }
        return bytes[at] == '[' || bytes[at] == ',' || bytes[at] == ':';
    }

    /** Marks brackets, braces, backslashes and line breaks, and a few other bytes that share their bits. */
    private static long structure(long word) {
        long folded = word | (0x20 * ONES);
        return zeros(folded ^ ('{' * ONES)) | zeros((folded | ONES) ^ ('}' * ONES)) | zeros(word & (0xF0 * ONES));
    }

    private static long zeros(long word) {
        return ~(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS);
    }
}
