package dev.locust.column;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The growing little-endian bytes of one column. {@link ByteSource} reads them back. */
final class ByteSink {
    private static final int MAX_BYTES = Integer.MAX_VALUE - 64;

    private ByteBuffer buffer = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);

    void putByte(int value) {
        room(1).put((byte) value);
    }

    void putShort(int value) {
        room(Short.BYTES).putShort((short) value);
    }

    void putInt(int value) {
        room(Integer.BYTES).putInt(value);
    }

    void putLong(long value) {
        room(Long.BYTES).putLong(value);
    }

    void putBytes(byte[] values, int from, int count) {
        room(count).put(values, from, count);
    }

    void putInts(int[] values, int count) {
        room((long) count * Integer.BYTES).asIntBuffer().put(values, 0, count);
        skip(count * Integer.BYTES);
    }

    void putLongs(long[] values, int count) {
        room((long) count * Long.BYTES).asLongBuffer().put(values, 0, count);
        skip(count * Long.BYTES);
    }

    /** Pads to the next cache line, so that no vector load straddles two. */
    void align() {
        int padding = -size() & (Columns.ALIGNMENT - 1);
        room(padding);
        skip(padding);
    }

    /** Spares the copies of growing step by step. */
    void expect(long bytes) {
        room(bytes);
    }

    int size() {
        return buffer.position();
    }

    MemorySegment bytes() {
        return MemorySegment.ofArray(buffer.array()).asSlice(0, size());
    }

    private void skip(int bytes) {
        buffer.position(size() + bytes);
    }

    private ByteBuffer room(long bytes) {
        if (bytes > buffer.remaining()) {
            long needed = size() + bytes;
            if (needed > MAX_BYTES) {
                throw new LocustException(ErrorCode.LIMIT_EXCEEDED, "a column takes over 2 GiB in one partition");
            }
            int capacity = (int) Math.min(MAX_BYTES, Math.max(needed, buffer.capacity() * 3L / 2));
            buffer = ByteBuffer.wrap(Arrays.copyOf(buffer.array(), capacity))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .position(size());
        }
        return buffer;
    }
}
