package dev.locust.function.regex;

import dev.locust.type.Utf8;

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

    Step(Kind kind, int id) {
        this.kind = kind;
        this.id = id;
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
