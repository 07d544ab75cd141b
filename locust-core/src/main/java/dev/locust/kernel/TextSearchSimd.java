package dev.locust.kernel;

import static dev.locust.kernel.Species.BYTES;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;

/** The vector twin of {@link TextSearch}. */
final class TextSearchSimd {
    /** Two lookups cover a table of 256 bytes only with vectors this wide. */
    static final boolean LOOKS_UP_BYTES = BYTES.length() == 64;

    private TextSearchSimd() {}

    /**
     * Passes over whole vectors of places that lack the word's first, middle or last byte, and returns the place after
     * them. In plain text, two letters pass by chance every few hundred bytes, and each stop costs as much as that stretch.
     */
    static int skip(byte[] text, int start, int end, byte[] word, int wordStart, int length) {
        int middle = length / 2;
        ByteVector firsts = ByteVector.broadcast(BYTES, word[wordStart]);
        ByteVector middles = ByteVector.broadcast(BYTES, word[wordStart + middle]);
        ByteVector lasts = ByteVector.broadcast(BYTES, word[wordStart + length - 1]);
        int at = start;
        for (; at <= end - length - BYTES.length(); at += BYTES.length()) {
            long hits = ByteVector.fromArray(BYTES, text, at)
                    .lanewise(XOR, firsts)
                    .or(ByteVector.fromArray(BYTES, text, at + middle).lanewise(XOR, middles))
                    .or(ByteVector.fromArray(BYTES, text, at + length - 1).lanewise(XOR, lasts))
                    .eq((byte) 0)
                    .toLong();
            if (hits != 0) {
                return at + Long.numberOfTrailingZeros(hits);
            }
        }
        return at;
    }

    /** Passes over vectors that lack the byte. A short value takes one step whatever its length, so no branch is missed. */
    static int skipTo(byte[] text, int start, int end, byte wanted) {
        int at = start;
        while (at < end && at <= text.length - BYTES.length()) {
            int lane = ByteVector.fromArray(BYTES, text, at).eq(wanted).firstTrue();
            at += lane;
            if (lane < BYTES.length()) {
                break;
            }
        }
        return at;
    }

    /** Passes over vectors of places that are no pair, and returns the place after them. */
    static int skipToPair(byte[] codes, int from, int to, byte[] firsts, byte[] seconds) {
        int at = from;
        for (; at <= to - BYTES.length(); at += BYTES.length()) {
            long hits = ~lookUp(codes, at - 1, firsts)
                    .and(lookUp(codes, at, seconds))
                    .eq((byte) 0)
                    .toLong();
            if (hits != 0) {
                return at + Long.numberOfTrailingZeros(hits);
            }
        }
        return at;
    }

    private static ByteVector lookUp(byte[] codes, int at, byte[] table) {
        ByteVector indexes = ByteVector.fromArray(BYTES, codes, at);
        ByteVector low =
                indexes.selectFrom(ByteVector.fromArray(BYTES, table, 0), ByteVector.fromArray(BYTES, table, 64));
        ByteVector high =
                indexes.selectFrom(ByteVector.fromArray(BYTES, table, 128), ByteVector.fromArray(BYTES, table, 192));
        return low.blend(high, indexes.lt((byte) 0));
    }
}
