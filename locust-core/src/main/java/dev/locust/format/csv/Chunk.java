package dev.locust.format.csv;

import dev.locust.format.Bytes;
import java.util.Arrays;

/** A reusable buffer of whole records. A line feed follows them, so that a search for a field's end needs no bound. */
final class Chunk {
    private byte[] bytes = new byte[Bytes.PADDING];
    private int length;

    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    /** Makes room for so many bytes, keeping the present ones. */
    byte[] reserve(int capacity) {
        if (capacity + Bytes.PADDING > bytes.length) {
            bytes = Arrays.copyOf(bytes, capacity + Bytes.PADDING);
        }
        return bytes;
    }

    void endAt(int newLength) {
        length = newLength;
        bytes[length] = '\n';
    }
}
