package dev.locust.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Reads what an {@link Encoder} wrote, once its checksum has been verified. */
final class Decoder {
    private final ByteBuffer bytes;

    Decoder(ByteBuffer bytes) {
        this.bytes = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    int getByte() {
        return bytes.get();
    }

    boolean getBoolean() {
        return bytes.get() != 0;
    }

    int getInt() {
        return bytes.getInt();
    }

    long getLong() {
        return bytes.getLong();
    }

    /** A number of things that follow, each of at least a byte. */
    int getCount() {
        return Objects.checkIndex(getInt(), bytes.remaining() + 1);
    }

    void getBytes(byte[] out, int from, int count) {
        bytes.get(out, from, count);
    }

    long[] getLongs(long[] out, int count) {
        bytes.asLongBuffer().get(out, 0, count);
        bytes.position(bytes.position() + count * Long.BYTES);
        return out;
    }

    String getString() {
        byte[] text = new byte[getCount()];
        bytes.get(text);
        return new String(text, StandardCharsets.UTF_8);
    }

    ByteBuffer getSized() {
        int size = getCount();
        bytes.position(bytes.position() + size);
        return bytes.slice(bytes.position() - size, size);
    }
}
