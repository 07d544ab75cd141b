package dev.locust.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.function.Consumer;

/** Builds the bytes of an edit. Numbers are little-endian; {@link Decoder} reads them in the same order. */
final class Encoder {
    private ByteBuffer bytes = ByteBuffer.allocate(1 << 10).order(ByteOrder.LITTLE_ENDIAN);

    Encoder putByte(int value) {
        room(1).put((byte) value);
        return this;
    }

    Encoder putBoolean(boolean value) {
        return putByte(value ? 1 : 0);
    }

    Encoder putInt(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    Encoder putLong(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    Encoder putBytes(byte[] values, int from, int count) {
        room(count).put(values, from, count);
        return this;
    }

    Encoder putLongs(long[] values, int count) {
        room(count * Long.BYTES).asLongBuffer().put(values, 0, count);
        bytes.position(bytes.position() + count * Long.BYTES);
        return this;
    }

    Encoder putString(String value) {
        byte[] text = value.getBytes(StandardCharsets.UTF_8);
        return putInt(text.length).putBytes(text, 0, text.length);
    }

    <T> Encoder putList(Collection<T> items, Consumer<T> writer) {
        putInt(items.size());
        items.forEach(writer);
        return this;
    }

    /** Writes something after its size, so that a reader can put it aside unread. */
    void putSized(Runnable writer) {
        int start = putInt(0).bytes.position();
        writer.run();
        bytes.putInt(start - Integer.BYTES, bytes.position() - start);
    }

    /** All that was written. */
    ByteBuffer bytes() {
        return bytes.slice(0, bytes.position());
    }

    private ByteBuffer room(int more) {
        if (bytes.remaining() < more) {
            int capacity = Math.toIntExact(Math.max(bytes.position() + (long) more, bytes.capacity() * 3L / 2));
            bytes = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(bytes.flip());
        }
        return bytes;
    }
}
