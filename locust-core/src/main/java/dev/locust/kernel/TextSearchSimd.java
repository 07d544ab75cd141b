package dev.locust.kernel;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link TextSearch}. */
final class TextSearchSimd {
    private static final VectorSpecies<Byte> BYTES = VectorSpecies.of(byte.class, VectorShape.forBitSize(Species.BITS));

    private TextSearchSimd() {}

    static int indexOf(byte[] text, int start, int end, byte[] word, int wordStart, int wordEnd) {
        int span = wordEnd - wordStart - 1;
        int middle = span / 2;
        int lastPlace = end - span - 1;
        int at = start;
        for (; at <= lastPlace && at + span <= text.length - BYTES.length(); at += BYTES.length()) {
            // A third byte costs one more load, and saves most of the mispredicted branches of false starts.
            long places = equalBits(text, at, word[wordStart])
                    & equalBits(text, at + middle, word[wordStart + middle])
                    & equalBits(text, at + span, word[wordEnd - 1])
                    & -1L >>> Math.max(0, Long.SIZE - 1 - (lastPlace - at));
            for (; places != 0; places &= places - 1) {
                int place = at + Long.numberOfTrailingZeros(places);
                if (span <= 2 || TextSearch.isAt(text, place, word, wordStart, wordEnd)) {
                    return place;
                }
            }
        }
        return at > lastPlace ? -1 : TextSearch.indexOfScalar(text, at, end, word, wordStart, wordEnd);
    }

    private static long equalBits(byte[] text, int at, byte value) {
        return ByteVector.fromArray(BYTES, text, at).eq(value).toLong();
    }
}
