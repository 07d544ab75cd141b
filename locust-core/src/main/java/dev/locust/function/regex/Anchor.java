package dev.locust.function.regex;

/** A test of the place between two code points. */
enum Anchor {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END,
    WORD_EDGE,
    NO_WORD_EDGE;

    /** All that an anchor needs to know of one side of a place. */
    enum Side {
        NOTHING,
        NEWLINE,
        WORD,
        OTHER;

        /** Any byte of a code point may stand for it, since only ASCII letters make words. */
        static Side of(int letter) {
            return letter == '\n' ? NEWLINE : NamedClasses.WORD.contains(letter) ? WORD : OTHER;
        }
    }

    boolean holds(Side before, Side after) {
        return switch (this) {
            case TEXT_START -> before == Side.NOTHING;
            case TEXT_END -> after == Side.NOTHING;
            case LINE_START -> before == Side.NOTHING || before == Side.NEWLINE;
            case LINE_END -> after == Side.NOTHING || after == Side.NEWLINE;
            case WORD_EDGE -> (before == Side.WORD) != (after == Side.WORD);
            case NO_WORD_EDGE -> (before == Side.WORD) == (after == Side.WORD);
        };
    }

    boolean holds(byte[] text, int start, int end, int at) {
        if (this == TEXT_START || this == TEXT_END) {
            return at == (this == TEXT_START ? start : end);
        }
        return holds(at == start ? Side.NOTHING : Side.of(text[at - 1]), at == end ? Side.NOTHING : Side.of(text[at]));
    }
}
