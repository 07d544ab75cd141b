package dev.locust.kernel;

import static dev.locust.kernel.Species.BYTES;

import jdk.incubator.vector.ByteVector;

/** The vector twin of {@link TextMarks}. */
final class TextMarksSimd {
    private TextMarksSimd() {}

    static boolean mark(byte[] text, int words, byte value, long[] out) {
        long nonAscii = 0;
        for (int word = 0; word < words; word++) {
            long marks = 0;
            for (int i = 0; i < Long.SIZE; i += BYTES.length()) {
                ByteVector bytes = ByteVector.fromArray(BYTES, text, word * Long.SIZE + i);
                marks |= bytes.eq(value).toLong() << i;
                nonAscii |= bytes.lt((byte) 0).toLong();
            }
            out[word] = marks;
        }
        return nonAscii == 0;
    }
}
