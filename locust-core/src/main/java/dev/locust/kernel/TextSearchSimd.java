package dev.locust.kernel;

import static dev.locust.kernel.Species.BYTES;

import jdk.incubator.vector.ByteVector;

/** The vector twin of {@link TextSearch}. */
final class TextSearchSimd {
    private TextSearchSimd() {}

    /** Passes over whole vectors of places that lack the word's first or last byte, and returns the place after them. */
    static int skip(byte[] text, int start, int end, byte first, byte last, int length) {
        int at = start;
        for (; at <= end - length - BYTES.length(); at += BYTES.length()) {
            long hits = ByteVector.fromArray(BYTES, text, at).eq(first).toLong()
                    & ByteVector.fromArray(BYTES, text, at + length - 1)
                            .eq(last)
                            .toLong();
            if (hits != 0) {
                return at + Long.numberOfTrailingZeros(hits);
            }
        }
        return at;
    }
}
