package dev.locust.format.text;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import dev.locust.type.ValueWriter;
import java.io.IOException;
import java.io.OutputStream;

/** A growing array of UTF-8 text, for one thread to append to. */
final class TextBuffer {
    private static final int MAX_BYTES = Integer.MAX_VALUE - 64;

    /** The JDK copies each write through a native buffer of the same size. */
    private static final int MAX_WRITE_BYTES = 1 << 20;

    private final ValueWriter values = ValueWriter.forFiles();
    private final MemoryAccount memory;
    private byte[] bytes = new byte[0];
    private int length;

    TextBuffer(MemoryAccount memory) {
        this.memory = memory;
    }

    /** Stale after the next append. */
    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    void truncate(int newLength) {
        length = newLength;
    }

    void append(int unit) {
        reserve(1);
        bytes[length++] = (byte) unit;
    }

    void append(byte[] text) {
        append(text, 0, text.length);
    }

    void append(byte[] text, int from, int to) {
        reserve(to - from);
        System.arraycopy(text, from, bytes, length, to - from);
        length += to - from;
    }

    /** The canonical text of a value that is neither NULL nor TEXT. */
    void appendValue(Type type, Vector vector, int row) {
        reserve(ValueWriter.MAX_BYTES);
        length = switch (vector) {
            case LongVector longs -> values.write(type, longs.values()[row], bytes, length);
            case DoubleVector doubles -> values.writeDouble(doubles.values()[row], bytes, length);
            case WideVector wide -> values.write(type, wide.highs()[row], wide.lows()[row], bytes, length);
            case TextVector _, IntVector _ -> throw new IllegalArgumentException(type + " has no canonical text");
        };
    }

    void reserve(long count) {
        if (count > bytes.length - length) {
            grow(length + count);
        }
    }

    private void grow(long needed) {
        if (needed > MAX_BYTES) {
            throw new LocustException(ErrorCode.LIMIT_EXCEEDED, "a row's text is longer than the limit of 2 GiB");
        }
        bytes = memory.grow(bytes, Math.clamp(2L * bytes.length, (int) needed, MAX_BYTES));
    }

    void writeTo(OutputStream out) throws IOException {
        for (long at = 0; at < length; at += MAX_WRITE_BYTES) {
            out.write(bytes, (int) at, (int) Math.min(length - at, MAX_WRITE_BYTES));
        }
    }
}
