package dev.locust.function.text;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.kernel.TextSearch;
import dev.locust.type.Utf8;
import dev.locust.type.ValueText;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A LIKE pattern, cut at each {@code %} into segments. The first must start the text and the last must end it. Each one
 * between is taken at its first occurrence, which leaves the most room for the rest, so nothing is ever tried twice.
 *
 * <p>For one thread. It can be given a new pattern for each row without allocating.
 */
final class LikeMatcher {
    /** Stands for {@code _} in a segment. UTF-8 has no such byte. */
    private static final byte ANY = (byte) 0xFF;

    private final boolean ignoresCase;
    private byte[] segments = new byte[0];
    private int[] segmentEnds = new int[1];
    private int segmentCount;
    private boolean hasAny;
    private byte[] lowered = new byte[0];

    LikeMatcher(boolean ignoresCase) {
        this.ignoresCase = ignoresCase;
    }

    void compile(String pattern, String escape) {
        byte[] patternBytes = pattern.getBytes(StandardCharsets.UTF_8);
        byte[] escapeBytes = escape.getBytes(StandardCharsets.UTF_8);
        compile(patternBytes, 0, patternBytes.length, escapeBytes, 0, escapeBytes.length);
    }

    /** The escape is one code point, or empty for none. */
    void compile(byte[] pattern, int start, int end, byte[] escape, int escapeStart, int escapeEnd) {
        if (Utf8.countCodePoints(escape, escapeStart, escapeEnd) > 1) {
            throw invalid("the ESCAPE of LIKE must be one character or empty: ", escape, escapeStart, escapeEnd);
        }
        segments = withRoom(segments, end - start);
        segmentCount = 0;
        hasAny = false;
        int written = 0;
        boolean escaped = false;
        for (int at = start; at < end; at = Utf8.next(pattern, at, end)) {
            int next = Utf8.next(pattern, at, end);
            if (!escaped && Arrays.equals(pattern, at, next, escape, escapeStart, escapeEnd)) {
                escaped = true;
                continue;
            }
            if (!escaped && pattern[at] == '%') {
                endSegment(written);
            } else if (!escaped && pattern[at] == '_') {
                segments[written++] = ANY;
                hasAny = true;
            } else if (ignoresCase) {
                written = Utf8.changeCase(false, pattern, at, next, segments, written);
            } else {
                System.arraycopy(pattern, at, segments, written, next - at);
                written += next - at;
            }
            escaped = false;
        }
        if (escaped) {
            throw invalid("a LIKE pattern must not end with its escape character: ", pattern, start, end);
        }
        endSegment(written);
    }

    private void endSegment(int end) {
        if (segmentCount == segmentEnds.length) {
            segmentEnds = Arrays.copyOf(segmentEnds, 2 * segmentCount);
        }
        segmentEnds[segmentCount++] = end;
    }

    /** The longest stretch of the pattern that every match holds as it stands. */
    String longestWord() {
        int longestStart = 0;
        int longestLength = 0;
        int at = 0;
        for (int segment = 0; segment < segmentCount && !ignoresCase; segment++) {
            for (int start = at; at < segmentEnds[segment]; at++) {
                start = segments[at] == ANY ? at + 1 : start;
                if (at + 1 - start > longestLength) {
                    longestStart = start;
                    longestLength = at + 1 - start;
                }
            }
        }
        return new String(segments, longestStart, longestLength, StandardCharsets.UTF_8);
    }

    /** Whether every match holds the bytes of some inner segment, which {@link #nextCandidate} can then look for. */
    boolean hasCandidates() {
        return !ignoresCase && !hasAny && segmentCount > 2 && segmentEnds[1] > segmentEnds[0];
    }

    /** No text that lies from the start up to the place returned can match. */
    int nextCandidate(byte[] text, int start, int end) {
        int place = TextSearch.indexOfFar(text, start, end, segments, segmentEnds[0], segmentEnds[1]);
        return place < 0 ? end : place;
    }

    boolean matches(byte[] text, int start, int end) {
        if (!ignoresCase) {
            return matchesSegments(text, start, end);
        }
        lowered = withRoom(lowered, end - start);
        return matchesSegments(lowered, 0, Utf8.changeCase(false, text, start, end, lowered, 0));
    }

    private boolean matchesSegments(byte[] text, int start, int end) {
        int at = matchForward(text, start, end, 0, segmentEnds[0]);
        if (at < 0 || segmentCount == 1) {
            return at == end;
        }
        int limit = matchBackward(text, at, end, segmentEnds[segmentCount - 2], segmentEnds[segmentCount - 1]);
        for (int i = 1; i < segmentCount - 1 && (at | limit) >= 0; i++) {
            at = find(text, at, limit, segmentEnds[i - 1], segmentEnds[i]);
        }
        return (at | limit) >= 0;
    }

    /** Where the segment ends if the text starts with it, or -1. */
    private int matchForward(byte[] text, int start, int end, int from, int to) {
        int at = start;
        for (int i = from; i < to; i++) {
            if (at == end || (segments[i] != text[at] && segments[i] != ANY)) {
                return -1;
            }
            at = segments[i] == ANY ? Utf8.next(text, at, end) : at + 1;
        }
        return at;
    }

    /** Where the segment starts if the text ends with it, or -1. */
    private int matchBackward(byte[] text, int start, int end, int from, int to) {
        int at = end;
        for (int i = to - 1; i >= from; i--) {
            if (at == start || (segments[i] != text[at - 1] && segments[i] != ANY)) {
                return -1;
            }
            at--;
            while (segments[i] == ANY && at > start && Utf8.isContinuation(text[at])) {
                at--;
            }
        }
        return at;
    }

    /** Where the segment's first occurrence ends, or -1. */
    private int find(byte[] text, int start, int end, int from, int to) {
        if (from == to) {
            return start;
        }
        if (!hasAny) {
            int place = TextSearch.indexOf(text, start, end, segments, from, to);
            return place < 0 ? -1 : place + to - from;
        }
        for (int at = start; at <= end - (to - from); at = Utf8.next(text, at, end)) {
            int after = matchForward(text, at, end, from, to);
            if (after >= 0) {
                return after;
            }
        }
        return -1;
    }

    private static byte[] withRoom(byte[] buffer, int textLength) {
        int needed = Utf8.maxChangedLength(textLength);
        return buffer.length >= needed ? buffer : new byte[Math.max(needed, 2 * buffer.length)];
    }

    private static LocustException invalid(String message, byte[] bytes, int start, int end) {
        String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
        return new LocustException(ErrorCode.INVALID_ESCAPE_SEQUENCE, message + ValueText.quote(text));
    }
}
