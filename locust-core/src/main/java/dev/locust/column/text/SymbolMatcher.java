package dev.locust.column.text;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Encodes text with at most two look-ups for each code. Symbols of three or more bytes are found by a hash of their
 * first three, so only one symbol can have each such hash.
 */
public final class SymbolMatcher {
    private static final int SLOT_BITS = 12;
    private static final int MIN_LONG_LENGTH = 3;
    /** UTF-8 has no byte 0xFF, so no symbol matches this, or reaches into a word that is padded with it. */
    private static final long NO_TEXT = -1L;

    private final Symbols symbols = new Symbols(new long[Symbols.COUNT], new byte[Symbols.COUNT]);
    private final long[] longWords = new long[1 << SLOT_BITS];
    /** Like the next, each match is a code in the low byte and its length in the high one. */
    private final char[] longMatches = new char[1 << SLOT_BITS];
    /** The best match of one or two bytes for any two bytes. */
    private final char[] shortMatches = new char[1 << Character.SIZE];

    private int count;

    /** Starts with the single bytes that can occur. */
    SymbolMatcher(BitSet alphabet) {
        Arrays.fill(longWords, NO_TEXT);
        alphabet.stream().forEach(value -> shortMatches[value] = define(value, 1));
        for (int second = 1; second < Symbols.COUNT; second++) {
            System.arraycopy(shortMatches, 0, shortMatches, second << Byte.SIZE, Symbols.COUNT);
        }
    }

    public Symbols symbols() {
        return symbols;
    }

    boolean isFull() {
        return count == Symbols.COUNT;
    }

    /** Adds a new symbol of two or more bytes, unless its slot is taken. */
    void offer(long word, int length) {
        if (length < MIN_LONG_LENGTH) {
            shortMatches[(int) word] = define(word, length);
        } else if (longMatches[slotOf(word)] == 0) {
            longWords[slotOf(word)] = word;
            longMatches[slotOf(word)] = define(word, length);
        }
    }

    private char define(long word, int length) {
        symbols.words()[count] = word;
        symbols.lengths()[count] = (byte) length;
        return (char) (length << Byte.SIZE | count++);
    }

    /** Writes at most one code for each byte, and returns where the codes end. */
    public int encode(byte[] text, int start, int end, byte[] codes, int from) {
        int out = from;
        for (int at = start; at < end; ) {
            long word = wordAt(text, at, end);
            int slot = slotOf(word);
            int longMatch = longMatches[slot];
            int shortMatch = shortMatches[(char) word];
            long difference = (word ^ longWords[slot]) << (-(longMatch >>> Byte.SIZE) * Byte.SIZE);
            // Which of the two matches cannot be predicted, so it is chosen by a mask.
            int misses = (int) ((difference | -difference) >> (Long.SIZE - 1));
            int match = (shortMatch & misses) | (longMatch & ~misses);
            codes[out++] = (byte) match;
            at += match >>> Byte.SIZE;
        }
        return out;
    }

    private static long wordAt(byte[] text, int at, int end) {
        int length = Math.min(Long.BYTES, end - at);
        if (at <= text.length - Long.BYTES) {
            return (long) Symbols.WORDS.get(text, at) | (NO_TEXT << (length * Byte.SIZE - 1) << 1);
        }
        long word = NO_TEXT;
        for (int i = length - 1; i >= 0; i--) {
            word = word << Byte.SIZE | (text[at + i] & 0xFF);
        }
        return word;
    }

    private static int slotOf(long word) {
        return (((int) word << Byte.SIZE) * 0x9E37_79B1) >>> (Integer.SIZE - SLOT_BITS);
    }
}
