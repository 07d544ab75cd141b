package dev.locust.column.text;

import dev.locust.kernel.TextSearch;
import java.util.Arrays;

/**
 * Finds a word in coded text without decoding it. This is the shift-or search, taking a whole symbol at each step: the
 * state's bit {@code j} from the top is clear if the text so far ends with the word's first {@code j} bytes. It runs
 * only near the places where two neighbouring symbols could hold the word's end, which vector lanes find.
 */
public final class SymbolSearch {
    /** A shift uses only these bits of its count, so one word holds both a symbol's length and its mask. */
    private static final int LENGTH_BITS = 6;

    /** A match that ends inside a symbol is shifted on by up to seven places. */
    private static final int MAX_WORD_BYTES = Long.SIZE - LENGTH_BITS - (Long.BYTES - 1);

    private static final int CODES_BETWEEN_SKIPS = 8;

    private final int wordBytes;
    private final long matchBits;
    private final long[] steps = new long[Symbols.COUNT];

    /** Bit {@code i} says that the word may end at the symbol's byte {@code i}. */
    private final byte[] endings = new byte[Symbols.COUNT];

    /** Bit {@code i} says that it may end at byte {@code i} of the symbol after this one. */
    private final byte[] beforeEndings = new byte[Symbols.COUNT];

    private long state = -1;

    /** The word is not empty. Of a very long one, only the end is looked for. */
    public SymbolSearch(Symbols symbols, byte[] word) {
        wordBytes = Math.min(word.length, MAX_WORD_BYTES);
        matchBits = 0xFFL << (Long.SIZE - Long.BYTES) >>> (wordBytes - 1);
        long[] mismatches = new long[1 << Byte.SIZE];
        Arrays.fill(mismatches, -1L << (Long.SIZE - wordBytes));
        for (int i = 0; i < wordBytes; i++) {
            mismatches[word[word.length - wordBytes + i] & 0xFF] &= ~(Long.MIN_VALUE >>> i);
        }
        for (int code = 0; code < Symbols.COUNT; code++) {
            int length = symbols.lengths()[code];
            long mask = 0;
            for (int i = 0; i < length; i++) {
                mask = mask >>> 1 | mismatches[(int) (symbols.words()[code] >>> (Byte.SIZE * i)) & 0xFF];
            }
            enter(code, length, mask);
        }
    }

    private void enter(int code, int length, long mask) {
        long earlierMatches = -1L >>> (wordBytes - 1 + length);
        steps[code] = ((mask | earlierMatches) & (-1L << LENGTH_BITS)) | length;
        for (int i = 0; i < Long.BYTES; i++) {
            endings[code] |= (byte) (i < length && allows(mask, wordBytes + length - 1 - i) ? 1 << i : 0);
            beforeEndings[code] |= (byte) (allows(mask, wordBytes - 1 - i) ? 1 << i : 0);
        }
    }

    /** Whether a text that ends with the mask's symbol may end with so many of the word's first bytes. */
    private static boolean allows(long mask, int prefixBytes) {
        return prefixBytes <= 0 || mask << (prefixBytes - 1) >= 0;
    }

    /** Returns the place of the next code in which the word ends, or {@code to}. It goes on from the last call, or from 0. */
    public int next(byte[] codes, int from, int to) {
        state = from == 0 ? -1 : state;
        int at = from;
        while (at < to) {
            int candidate = at == 0 ? 0 : TextSearch.skipToPair(codes, at, to, beforeEndings, endings);
            if (candidate - at >= wordBytes) {
                at = candidate - wordBytes + 1;
                state = -1;
            }
            int stop = Math.min(to, candidate + CODES_BETWEEN_SKIPS);
            at = step(codes, at, stop);
            if (at < stop) {
                return at;
            }
        }
        return to;
    }

    private int step(byte[] codes, int from, int to) {
        long bits = state;
        int at = from;
        for (; at < to; at++) {
            long step = steps[codes[at] & 0xFF];
            bits = bits >>> step | step;
            if ((bits & matchBits) != matchBits) {
                break;
            }
        }
        state = bits;
        return at;
    }
}
