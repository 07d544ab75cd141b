package dev.locust.format.csv.token;

import dev.locust.format.Bytes;
import dev.locust.kernel.Bitmaps;
import dev.locust.kernel.TextMarks;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The delimiters and line breaks of a text that lie outside quotes, as bitmaps. Nearly always, a byte is inside quotes
 * if an odd number of them come before it, which takes a few operations for 64 bytes. Where a quote turns out not to be
 * at the edge of a field, a {@link QuoteWalk} decides.
 */
final class Separators {
    private final MemoryAccount memory;

    long[] delimiters = new long[0];

    /** Where records end. Of a CRLF only the CR is marked. */
    long[] breaks = new long[0];

    /** The same with those inside quotes. */
    long[] lineEnds = new long[0];

    long[] quotes = new long[0];

    /** Every CR and LF. */
    private long[] lineBytes = new long[0];

    /** The opening quotes that were taken for text, as no quote follows, or as text follows the next one. */
    final BitSet unclosed = new BitSet();

    final BitSet overrun = new BitSet();

    boolean isAscii;
    boolean hasQuotes;
    boolean hasEscapes;

    Separators(MemoryAccount memory) {
        this.memory = memory;
    }

    /** The text starts with a record. If more may follow, then a field that is still open runs to its end. */
    void find(byte[] text, int length, boolean isFinal, Syntax syntax) {
        int words = Bitmaps.wordsFor(length);
        if (words >= breaks.length) {
            delimiters = memory.grow(delimiters, words + 1);
            breaks = memory.grow(breaks, words + 1);
            lineEnds = memory.grow(lineEnds, words + 1);
            quotes = memory.grow(quotes, words + 1);
            lineBytes = memory.grow(lineBytes, words + 1);
        }
        unclosed.clear();
        overrun.clear();
        hasEscapes = false;
        markLineEnds(text, length);
        markSeparators(text, length, syntax);
        mark(text, length, syntax.quote, quotes);
        hasQuotes = next(quotes, 0, length) < length;
        boolean isPlain = syntax.escape == Syntax.NONE && syntax.comment.length == 0 && syntax.delimiter.length <= 1;
        if (hasQuotes && !(isPlain && hideQuotedByParity(length, isFinal))) {
            markSeparators(text, length, syntax);
            new QuoteWalk(this, syntax, text, length, isFinal).run();
        }
    }

    /** The first marked place from {@code from} on, or {@code to}. */
    static int next(long[] marks, int from, int to) {
        for (int at = from; at < to; at = (at | 63) + 1) {
            long rest = marks[at >>> 6] >>> at;
            if (rest != 0) {
                return Math.min(to, at + Long.numberOfTrailingZeros(rest));
            }
        }
        return to;
    }

    /** The last marked place before {@code to}, or {@code from - 1}. */
    static int last(long[] marks, int from, int to) {
        for (int at = to - 1; at >= from; at = (at & ~63) - 1) {
            long rest = marks[at >>> 6] << ~at;
            if (rest != 0) {
                return Math.max(from - 1, at - Long.numberOfLeadingZeros(rest));
            }
        }
        return from - 1;
    }

    static int count(long[] marks, int from, int to) {
        int count = 0;
        for (int word = from >>> 6; word < to >>> 6; word++) {
            count += Long.bitCount(marks[word]);
        }
        return count
                + Long.bitCount(marks[to >>> 6] & ~(-1L << to))
                - Long.bitCount(marks[from >>> 6] & ~(-1L << from));
    }

    /** Forgets the separators in a stretch. */
    void hide(int from, int to) {
        for (int at = from; at < to; at = (at | 63) + 1) {
            long stretch = (-1L << at) & (to > (at | 63) ? -1L : ~(-1L << to));
            delimiters[at >>> 6] &= ~stretch;
            breaks[at >>> 6] &= ~stretch;
        }
    }

    private void markLineEnds(byte[] text, int length) {
        long[] returns = breaks;
        isAscii = mark(text, length, '\n', lineBytes);
        mark(text, length, '\r', returns);
        long before = 0;
        for (int word = 0; word <= length >>> 6; word++) {
            lineEnds[word] = returns[word] | (lineBytes[word] & ~(returns[word] << 1 | before >>> 63));
            lineBytes[word] |= returns[word];
            before = returns[word];
        }
    }

    private void markSeparators(byte[] text, int length, Syntax syntax) {
        byte[] delimiter = syntax.delimiter;
        System.arraycopy(lineEnds, 0, breaks, 0, (length >>> 6) + 1);
        mark(text, length, delimiter.length == 0 ? Syntax.NONE : delimiter[0], delimiters);
        if (delimiter.length > 1) {
            for (int at = next(delimiters, 0, length); at < length; at = next(delimiters, at + 1, length)) {
                int end = at + delimiter.length;
                boolean isWhole = end <= length && Bytes.startsWith(text, at, delimiter);
                hide(isWhole ? at + 1 : at, isWhole ? end : at + 1);
            }
        }
    }

    private static boolean mark(byte[] text, int length, int value, long[] marks) {
        boolean isAscii = true;
        if (value == Syntax.NONE) {
            Arrays.fill(marks, 0, length >>> 6, 0);
            marks[length >>> 6] = 0;
        } else {
            isAscii = TextMarks.mark(text, Bitmaps.wordsFor(length), (byte) value, marks);
            marks[length >>> 6] &= ~(-1L << length);
        }
        return isAscii;
    }

    /** Returns whether each opening quote follows a separator or a quote, and each closing one comes before such. */
    private boolean hideQuotedByParity(int length, boolean isFinal) {
        long inside = 0;
        long edgesBefore = Long.MIN_VALUE;
        long closingBefore = 0;
        long misplaced = 0;
        long doubled = 0;
        int lastWord = length >>> 6;
        for (int word = 0; word <= lastWord; word++) {
            long quote = quotes[word];
            inside = TextMarks.runningParity(quote) ^ (inside >> 63);
            long edges = delimiters[word] | lineBytes[word] | quote | (word == lastWord ? -1L << length : 0);
            long closing = quote & ~inside;
            long afterClosing = closing << 1 | closingBefore >>> 63;
            misplaced |= (quote & inside & ~(edges << 1 | edgesBefore >>> 63)) | (afterClosing & ~edges);
            doubled |= afterClosing & quote;
            delimiters[word] &= ~inside;
            breaks[word] &= ~inside;
            edgesBefore = edges;
            closingBefore = closing;
        }
        hasEscapes = doubled != 0;
        return misplaced == 0 && !(isFinal && inside < 0);
    }
}
