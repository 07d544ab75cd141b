package dev.locust.column;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;

/** Reads what a {@link ByteSink} wrote, in the same order. */
final class ByteSource {
    static final ValueLayout.OfShort SHORT = ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    private final MemorySegment memory;
    private long position;

    ByteSource(MemorySegment memory) {
        this.memory = memory;
    }

    int getByte() {
        return memory.get(ValueLayout.JAVA_BYTE, advance(1));
    }

    int getInt() {
        return memory.get(INT, advance(Integer.BYTES));
    }

    long getLong() {
        return memory.get(LONG, advance(Long.BYTES));
    }

    byte[] getBytes(int count) {
        return slice(count).toArray(ValueLayout.JAVA_BYTE);
    }

    int[] getInts(int count) {
        return slice((long) count * Integer.BYTES).toArray(INT);
    }

    long[] getLongs(int count) {
        return slice((long) count * Long.BYTES).toArray(LONG);
    }

    /** The next bytes, left where they are. */
    MemorySegment slice(long bytes) {
        return memory.asSlice(advance(bytes), bytes);
    }

    MemorySegment rest() {
        return slice(memory.byteSize() - position);
    }

    void align() {
        position += -position & (Columns.ALIGNMENT - 1);
    }

    long sizeBytes() {
        return memory.byteSize();
    }

    private long advance(long bytes) {
        position += bytes;
        return position - bytes;
    }
}
