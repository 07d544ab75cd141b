package dev.locust.format.csv;

import dev.locust.format.Bytes;
import dev.locust.runtime.MemoryAccount;

/** A reusable buffer of whole records. A line feed follows them, so that a search for a field's end needs no bound. */
final class Chunk {
    private final MemoryAccount memory;
    private byte[] bytes;
    private int length;

    Chunk(MemoryAccount memory) {
        this.memory = memory;
        this.bytes = memory.grow(new byte[0], Bytes.PADDING);
    }

    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    /** Makes room for so many bytes, keeping the present ones. */
    byte[] reserve(int capacity) {
        if (capacity + Bytes.PADDING > bytes.length) {
            bytes = memory.grow(bytes, capacity + Bytes.PADDING);
        }
        return bytes;
    }

    void endAt(int newLength) {
        length = newLength;
        bytes[length] = '\n';
    }
}
