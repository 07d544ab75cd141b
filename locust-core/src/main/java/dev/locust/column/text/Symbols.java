package dev.locust.column.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The symbols of one column. A symbol's code is its place, and its bytes are a little-endian word padded with zeros. */
public final class Symbols {
    public static final int COUNT = 256;
    /** The spare bytes that the target of {@link #decode} needs. */
    public static final int SLACK = Long.BYTES;

    static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final long[] words;
    private final byte[] lengths;

    /** Both arrays have {@link #COUNT} places. A code that is not in use has the length 0. */
    public Symbols(long[] words, byte[] lengths) {
        this.words = words;
        this.lengths = lengths;
    }

    public long[] words() {
        return words;
    }

    public byte[] lengths() {
        return lengths;
    }

    /** Returns where the output ends. Each symbol is written as a whole word, and the next overwrites the excess. */
    public int decode(byte[] codes, int from, int to, byte[] target, int start) {
        long[] symbolWords = words;
        byte[] symbolLengths = lengths;
        int out = start;
        for (int in = from; in < to; in++) {
            // The masks change nothing, but spare two checks of bounds.
            int code = codes[in] & 0xFF;
            WORDS.set(target, out, symbolWords[code & (symbolWords.length - 1)]);
            out += symbolLengths[code & (symbolLengths.length - 1)];
        }
        return out;
    }
}
