package dev.locust.http.influx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** A place in a request's text, and the rules for where its words end. */
final class Cursor {
    private static final int MAX_QUOTED_BYTES = 40;

    /** A kind of text, with the characters that end it. A backslash escapes just those, and is otherwise itself. */
    enum Word {
        MEASUREMENT(", "),
        KEY_OR_TAG(",= "),
        STRING("\"\\");

        @SuppressWarnings("ImmutableEnumChecker") // Only the constructor writes to it.
        private final boolean[] isSpecial = new boolean[256];

        Word(String special) {
            special.chars().forEach(character -> isSpecial[character] = true);
        }

        boolean isSpecial(byte unit) {
            return isSpecial[unit & 0xFF];
        }
    }

    final byte[] bytes;
    private final int end;
    private final ByteBuffer window;
    private int at;
    private int line = 1;

    Cursor(byte[] bytes, int end) {
        this.bytes = bytes;
        this.end = end;
        this.window = ByteBuffer.wrap(bytes);
        // Some editors and shells start a file with a byte-order mark.
        this.at = end >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF ? 3 : 0;
    }

    int position() {
        return at;
    }

    int line() {
        return line;
    }

    /** Passes blank lines and comments. False at the end of the text. */
    boolean findPoint() {
        while (true) {
            skipBlanks();
            if (skip('#')) {
                while (at < end && bytes[at] != '\n') {
                    at++;
                }
            }
            skip('\r');
            if (!skip('\n')) {
                return at < end;
            }
            line++;
        }
    }

    boolean isAtLineEnd() {
        return at == end || bytes[at] == '\n' || (bytes[at] == '\r' && (at + 1 == end || bytes[at + 1] == '\n'));
    }

    boolean skip(char expected) {
        boolean isThere = at < end && bytes[at] == expected;
        at += isThere ? 1 : 0;
        return isThere;
    }

    /** Returns whether there were any. */
    boolean skipBlanks() {
        int start = at;
        while (at < end && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at > start;
    }

    /** Passes a name or a tag's value, and returns where it starts. */
    int skipWord(Word word) {
        int start = at;
        while (!isAtLineEnd() && !word.isSpecial(bytes[at])) {
            at += isEscape(at, end, word) ? 2 : 1;
        }
        return start;
    }

    /** Passes a number or a boolean, and returns where it starts. */
    int skipBareValue() {
        int start = at;
        while (!isAtLineEnd() && bytes[at] != ',' && bytes[at] != ' ' && bytes[at] != '\t') {
            at++;
        }
        return start;
    }

    /** Passes a string's text, which may have line breaks, up to its closing quote. Returns where it starts. */
    int skipString() {
        int start = at;
        int breaks = 0;
        while (at < end && bytes[at] != '"') {
            breaks += bytes[at] == '\n' ? 1 : 0;
            at += isEscape(at, end, Word.STRING) ? 2 : 1;
        }
        if (at == end) {
            throw error("a string has no closing quote");
        }
        line += breaks;
        return start;
    }

    private boolean isEscape(int place, int limit, Word word) {
        return bytes[place] == '\\' && place + 1 < limit && word.isSpecial(bytes[place + 1]);
    }

    /** Writes the text from there to here as a JSON string. */
    void writeString(int from, Word word, JsonBuffer json) {
        json.raw('"');
        int stretch = from;
        int place = from;
        while (place < at) {
            if (isEscape(place, at, word)) {
                json.escaped(bytes, stretch, place);
                stretch = ++place;
            }
            place++;
        }
        json.escaped(bytes, stretch, at);
        json.raw('"');
    }

    /** The bytes from there to here, to look up in a map. The next call moves the same buffer. */
    ByteBuffer spelling(int from) {
        return window.limit(at).position(from);
    }

    /** The name from there to here, without its escapes. */
    String name(int from, Word word) {
        ByteBuffer plain = ByteBuffer.allocate(at - from);
        int place = from;
        while (place < at) {
            place += isEscape(place, at, word) ? 1 : 0;
            plain.put(bytes[place++]);
        }
        try {
            return UTF_8.newDecoder().decode(plain.flip()).toString();
        } catch (CharacterCodingException _) {
            throw error("a name is not valid UTF-8");
        }
    }

    /** The text from there to here, for a message. */
    String quote(int from) {
        int length = Math.min(at - from, MAX_QUOTED_BYTES);
        return '"' + new String(bytes, from, length, UTF_8) + (length < at - from ? "...\"" : "\"");
    }

    LocustException error(String cause) {
        return new LocustException(ErrorCode.BAD_FILE_FORMAT, "line " + line + ": " + cause);
    }
}
