package dev.locust.format.csv.token;

import dev.locust.format.Bytes;

/** Takes the spaces and quotes off a chunk's fields. A value with escapes is written anew behind the records. */
final class Quoting {
    private final Chunk chunk;
    private final Syntax syntax;
    private int free;

    /** Makes all the room at once, as vectors will point into the array. */
    Quoting(Chunk chunk) {
        this.chunk = chunk;
        this.syntax = chunk.syntax;
        this.free = chunk.length + 1;
        if (chunk.separators.hasEscapes && chunk.bytes.length < 2 * free + Bytes.PADDING) {
            chunk.reserve(2 * free + Math.min(free / 8, 1 << 16));
        }
    }

    int mark() {
        return free;
    }

    /** Gives up the values that were written since the mark. */
    void reset(int mark) {
        free = mark;
    }

    void unwrap(int[] starts, int[] ends, int count) {
        if (syntax.trims) {
            trim(starts, ends, count);
        }
        if (!chunk.separators.hasQuotes) {
            return;
        }
        byte[] bytes = chunk.bytes;
        int quote = syntax.quote;
        for (int i = 0; i < count; i++) {
            if (bytes[starts[i]] == quote) {
                starts[i]++;
                do {
                    ends[i]--;
                } while (bytes[ends[i]] != quote);
                if (chunk.separators.hasEscapes && hasEscape(starts[i], ends[i])) {
                    unescape(starts, ends, i);
                }
            }
        }
    }

    private void trim(int[] starts, int[] ends, int count) {
        byte[] bytes = chunk.bytes;
        for (int i = 0; i < count; i++) {
            while (starts[i] < ends[i] && bytes[starts[i]] == syntax.padding) {
                starts[i]++;
            }
            while (starts[i] < ends[i] && bytes[ends[i] - 1] == syntax.padding) {
                ends[i]--;
            }
        }
    }

    private boolean hasEscape(int from, int to) {
        return Separators.next(chunk.separators.quotes, from, to) < to
                || (syntax.escape != Syntax.NONE && Bytes.indexOf(chunk.bytes, from, to, (byte) syntax.escape) < to);
    }

    private void unescape(int[] starts, int[] ends, int index) {
        byte[] bytes = chunk.bytes;
        int at = starts[index];
        starts[index] = free;
        while (at < ends[index]) {
            boolean escapes =
                    bytes[at] == syntax.escape && (bytes[at + 1] == syntax.quote || bytes[at + 1] == syntax.escape);
            at += escapes || bytes[at] == syntax.quote ? 1 : 0;
            bytes[free++] = bytes[at++];
        }
        ends[index] = free;
    }
}
