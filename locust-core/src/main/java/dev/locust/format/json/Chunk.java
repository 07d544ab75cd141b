package dev.locust.format.json;

import dev.locust.format.Bytes;
import dev.locust.runtime.MemoryAccount;

/** Whole rows of one file, in a buffer that is used again. Values that must be rewritten go behind the rows. */
final class Chunk {
    private final MemoryAccount memory;
    private byte[] bytes = new byte[0];
    private int length;
    private int usedBytes;
    private Origin origin = new Origin(0, 0, 0, false, false);

    /**
     * Where a chunk comes from.
     *
     * @param offset in its file, as UTF-8
     * @param position in all the files together
     * @param isInArray whether commas stand between the rows
     * @param isCutShort whether this is only the start of a row that is too long
     */
    record Origin(int file, long offset, long position, boolean isInArray, boolean isCutShort) {}

    Chunk(MemoryAccount memory) {
        this.memory = memory;
    }

    void fill(Origin newOrigin, byte[] source, int from, int to) {
        origin = newOrigin;
        usedBytes = 0;
        length = to - from;
        reserve(length);
        System.arraycopy(source, from, bytes, 0, length);
        usedBytes = length;
    }

    Origin origin() {
        return origin;
    }

    /** Stale after {@link #reserve}. */
    byte[] bytes() {
        return bytes;
    }

    /** Where the rows end. */
    int length() {
        return length;
    }

    /** Makes room for so many more bytes, and returns where to write them. */
    int reserve(int count) {
        int needed = usedBytes + count + Bytes.PADDING;
        if (needed > bytes.length) {
            bytes = memory.grow(bytes, needed + needed / 8);
        }
        return usedBytes;
    }

    /** Keeps what was written up to here. */
    void commit(int end) {
        usedBytes = end;
    }
}
