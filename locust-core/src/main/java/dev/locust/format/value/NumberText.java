package dev.locust.format.value;

import java.math.BigDecimal;
import java.util.List;

/** A number rewritten in the standard spelling: with a point, an ASCII minus and no thousands separators. */
final class NumberText {
    /** No double has more digits than this, and BigDecimal takes quadratic time over longer text. */
    private static final int MAX_LENGTH = 2 * Double.MAX_EXPONENT;

    private static final Words MINUS = Words.exactly(List.of("\u2212"));
    private static final Words WIDE_SPACES = Words.exactly(List.of("\u2009", "\u202F"));
    private static final Words WIDE_APOSTROPHE = Words.exactly(List.of("\u2019"));
    private static final int WIDE_LENGTH = 3;

    private byte[] text = new byte[32];
    private int length;

    byte[] bytes() {
        return text;
    }

    int length() {
        return length;
    }

    /** False if the separators are not where this spelling has them. What is left may still be no number. */
    boolean rewrite(Spelling.Numeric spelling, byte[] bytes, int start, int end) {
        if (end - start > MAX_LENGTH) {
            return false;
        }
        if (end - start > text.length) {
            text = new byte[MAX_LENGTH];
        }
        length = 0;
        int at = start;
        if (isWide(MINUS, bytes, at, end)) {
            text[length++] = '-';
            at += WIDE_LENGTH;
        } else if (at < end && (bytes[at] == '-' || bytes[at] == '+')) {
            text[length++] = bytes[at++];
        }
        at = copyWholeDigits(spelling.thousands(), bytes, at, end);
        if (at < 0) {
            return false;
        }
        if (at < end && bytes[at] == spelling.decimalSeparator()) {
            if (bytes[at] == ',' && (at + 1 == end || !isDigit(bytes[at + 1]))) {
                return false;
            }
            text[length++] = '.';
            at++;
        }
        while (at < end && bytes[at] != '.') {
            boolean isMinus = isWide(MINUS, bytes, at, end);
            text[length++] = isMinus ? (byte) '-' : bytes[at];
            at += isMinus ? WIDE_LENGTH : 1;
        }
        return at == end;
    }

    /** Groups are of three digits, or with commas also of two before the last, as in India. Returns their end, or -1. */
    private int copyWholeDigits(char thousands, byte[] bytes, int start, int end) {
        int at = copyDigits(bytes, start, end);
        int firstSize = at - start;
        int middleSize = 0;
        int lastSize = 0;
        for (int width; (width = separatorLength(thousands, bytes, at, end)) > 0; ) {
            if (middleSize != 0 && lastSize != middleSize) {
                return -1;
            }
            middleSize = lastSize;
            int group = at + width;
            at = copyDigits(bytes, group, end);
            lastSize = at - group;
            if (lastSize != 3 && (lastSize != 2 || thousands != ',')) {
                return -1;
            }
        }
        boolean startsWell = firstSize > 0 && firstSize <= (middleSize == 0 ? 3 : middleSize) && bytes[start] != '0';
        return lastSize == 0 || (lastSize == 3 && startsWell) ? at : -1;
    }

    private int copyDigits(byte[] bytes, int start, int end) {
        int at = start;
        while (at < end && isDigit(bytes[at])) {
            text[length++] = bytes[at++];
        }
        return at;
    }

    private static int separatorLength(char thousands, byte[] bytes, int at, int end) {
        if (at == end || thousands == Spelling.Numeric.UNGROUPED) {
            return 0;
        }
        if (thousands == ' ') {
            return spaceLength(bytes, at, end);
        }
        return bytes[at] == thousands
                ? 1
                : thousands == '\'' && isWide(WIDE_APOSTROPHE, bytes, at, end) ? WIDE_LENGTH : 0;
    }

    /** The bytes of the ordinary, no-break or thin space that starts here, or 0. */
    static int spaceLength(byte[] bytes, int at, int end) {
        if (at == end || bytes[at] >= 0) {
            return at < end && bytes[at] == ' ' ? 1 : 0;
        }
        if (at + 2 <= end && bytes[at] == (byte) 0xC2 && bytes[at + 1] == (byte) 0xA0) {
            return 2;
        }
        return isWide(WIDE_SPACES, bytes, at, end) ? WIDE_LENGTH : 0;
    }

    private static boolean isWide(Words characters, byte[] bytes, int at, int end) {
        return at + WIDE_LENGTH <= end && bytes[at] < 0 && characters.contains(bytes, at, at + WIDE_LENGTH);
    }

    /** Whether there are only digits and the letter E, after an optional minus. */
    static boolean isCode(byte[] bytes, int start, int end) {
        int at = bytes[start] == '-' ? start + 1 : start;
        while (at < end && (isDigit(bytes[at]) || (bytes[at] | 0x20) == 'e')) {
            at++;
        }
        return at == end;
    }

    /** Whether there is no point, or three of them between numbers up to 255. */
    static boolean isAddress(byte[] bytes, int start, int end) {
        int points = 0;
        int group = 0;
        for (int at = start; at < end; at++) {
            if (bytes[at] == '.' && group <= 255) {
                points++;
                group = 0;
            } else if (bytes[at] == '.') {
                return false;
            } else {
                group = isDigit(bytes[at]) ? Math.min(group * 10 + bytes[at] - '0', 256) : group;
            }
        }
        return points == 0 || (points == 3 && group <= 255 && bytes[start] != '-');
    }

    /** {@code 007} and {@code +44} are likelier to be codes than numbers. */
    static boolean startsPlainly(byte[] bytes, int start, int end) {
        int first = bytes[start] == '-' ? start + 1 : start;
        return bytes[start] != '+' && !(first + 1 < end && bytes[first] == '0' && isDigit(bytes[first + 1]));
    }

    /** Whether a large double is the very number written. With an exponent, a number claims no such precision. */
    static boolean keepsDigits(double value, String written) {
        if (!Double.isFinite(value) || written.contains("e") || written.contains("E")) {
            return true;
        }
        if (written.length() > MAX_LENGTH) {
            return false;
        }
        BigDecimal number = new BigDecimal(written.strip());
        return number.compareTo(BigDecimal.valueOf(value)) == 0 || number.compareTo(new BigDecimal(value)) == 0;
    }

    static boolean isDigit(byte value) {
        return value >= '0' && value <= '9';
    }
}
