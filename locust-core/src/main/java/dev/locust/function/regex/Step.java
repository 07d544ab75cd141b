package dev.locust.function.regex;

import dev.locust.kernel.TextSearch;
import dev.locust.type.Utf8;
import java.util.stream.IntStream;

/** A state of a {@link Program}. Its links are set while the program is built, and never change afterwards. */
final class Step {
    enum Kind {
        /** Takes one code point of the set. */
        LETTER,
        /** Takes as many code points of the set as it can, or fewer if the rest then fails. */
        RUN,
        /** Goes on to the next step, or failing that to the other. */
        FORK,
        /** Notes the place in a slot. */
        SAVE,
        ANCHOR,
        MATCH
    }

    private static final boolean[] NO_BYTES = new boolean[256];

    final Kind kind;
    final int id;
    Step next = this;
    Step other = this;
    CodePoints set = CodePoints.NONE;
    boolean[] certainBytes = NO_BYTES;
    Anchor anchor = Anchor.TEXT_START;
    int slot;

    /** The bytes of up to eight plain ASCII letters that start here, as a little-endian word, and the step after them. */
    private long literal;

    private int literalLength;
    private Step afterLiteral = this;

    /** The one byte that is not certain, if there is just one, as for a dot or {@code [^/]}; or else -1. */
    private int stopByte = -1;

    Step(Kind kind, int id) {
        this.kind = kind;
        this.id = id;
    }

    /** Makes this step take code points of a set, and go on to a step that is complete. */
    void takes(CodePoints taken, Step following) {
        set = taken;
        certainBytes = taken.certainBytes();
        next = following;
        int[] stops = IntStream.range(0, certainBytes.length)
                .filter(value -> !certainBytes[value])
                .limit(2)
                .toArray();
        stopByte = stops.length == 1 ? stops[0] : -1;
        afterLiteral = following;
        int letter = taken.single();
        if (kind == Kind.LETTER && letter >= 0 && letter < 0x80) {
            boolean joins = following.literalLength > 0 && following.literalLength < Long.BYTES;
            literal = letter | (joins ? following.literal << Byte.SIZE : 0);
            literalLength = 1 + (joins ? following.literalLength : 0);
            afterLiteral = joins ? following.afterLiteral : following;
        }
    }

    /** Takes the letters from this one up to {@link #afterLiteral}. Returns where they end, or -1 if the text lacks them. */
    int takeLiteral(byte[] text, int at, int end) {
        if (literalLength == 0) {
            return take(text, at, end);
        }
        long difference = (TextSearch.wordAt(text, at) ^ literal) << (Long.SIZE - Byte.SIZE * literalLength);
        return difference == 0 && at + literalLength <= end ? at + literalLength : -1;
    }

    Step afterLiteral() {
        return afterLiteral;
    }

    /** Where the longest run of the set's code points ends. */
    int takeRun(byte[] text, int from, int end) {
        if (stopByte >= 0) {
            return TextSearch.skipTo(text, from, end, (byte) stopByte);
        }
        int at = from;
        for (int next = from; next >= 0; next = take(text, at, end)) {
            at = skipCertain(text, next, end);
        }
        return at;
    }

    /** Passes over the bytes that are in the set whatever surrounds them. */
    private int skipCertain(byte[] text, int from, int end) {
        int at = from;
        while (at < end && certainBytes[text[at] & 0xFF]) {
            at++;
        }
        return at;
    }

    /** Where the code point at this place ends if it is in the set, or -1. */
    int take(byte[] text, int at, int end) {
        if (at == end) {
            return -1;
        }
        if (text[at] >= 0) {
            return certainBytes[text[at]] ? at + 1 : -1;
        }
        int after = Utf8.next(text, at, end);
        return set.contains(Utf8.decode(text, at, after)) ? after : -1;
    }

    /** The step that follows once a code point is taken. */
    Step afterLetter() {
        return kind == Kind.RUN ? this : next;
    }
}
