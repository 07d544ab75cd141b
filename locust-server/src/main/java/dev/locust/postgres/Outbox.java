package dev.locust.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.Result;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.socket.SocketChannel;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds the server's messages in one array, and hands them to the event loop in chunks. For one thread. */
final class Outbox {
    private static final int INITIAL_BYTES = 1 << 10;
    private static final int CHUNK_BYTES = 64 << 10;
    private static final int MAX_BYTES = 1 << 30;
    private static final int MAX_LONG_BYTES = 20;
    private static final int BETWEEN_MESSAGES = -1;
    private static final VarHandle SHORTS = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final @Nullable SocketChannel channel;
    private byte[] bytes = new byte[INITIAL_BYTES];
    private int length;
    private int messageStart = BETWEEN_MESSAGES;

    /** Without a channel it can only be {@link #drain drained}. */
    Outbox(@Nullable SocketChannel channel) {
        this.channel = channel;
    }

    Outbox begin(char type) {
        messageStart = length;
        return int8(type).int32(0);
    }

    Outbox end() {
        INTS.set(bytes, messageStart + 1, length - messageStart - 1);
        messageStart = BETWEEN_MESSAGES;
        return this;
    }

    /** A message that has only a type. */
    void signal(char type) {
        begin(type).end();
    }

    void dropUnendedMessage() {
        if (messageStart != BETWEEN_MESSAGES) {
            length = messageStart;
            messageStart = BETWEEN_MESSAGES;
        }
    }

    Outbox int8(int value) {
        reserve(Byte.BYTES);
        bytes[length++] = (byte) value;
        return this;
    }

    Outbox int16(int value) {
        reserve(Short.BYTES);
        SHORTS.set(bytes, length, (short) value);
        length += Short.BYTES;
        return this;
    }

    Outbox int32(int value) {
        reserve(Integer.BYTES);
        INTS.set(bytes, length, value);
        length += Integer.BYTES;
        return this;
    }

    Outbox int64(long value) {
        reserve(Long.BYTES);
        LONGS.set(bytes, length, value);
        length += Long.BYTES;
        return this;
    }

    Outbox bytes(byte[] source, int count) {
        reserve(count);
        System.arraycopy(source, 0, bytes, length, count);
        length += count;
        return this;
    }

    /** Text that a zero byte ends, and that therefore cannot hold one. */
    Outbox string(String text) {
        byte[] utf8 = text.replace('\0', '\uFFFD').getBytes(UTF_8);
        return bytes(utf8, utf8.length).int8(0);
    }

    /** The text form of a value that is not NULL, after its length. */
    void text(Result row, int column) {
        reserve(Integer.BYTES);
        int count = row.copyText(column, bytes, length + Integer.BYTES);
        if (count > bytes.length - length - Integer.BYTES) {
            reserve((long) Integer.BYTES + count);
            row.copyText(column, bytes, length + Integer.BYTES);
        }
        INTS.set(bytes, length, count);
        length += Integer.BYTES + count;
    }

    /** A whole number in text, after its length. Most values of most results are these, so they skip the general way. */
    void digits(long value) {
        reserve(Integer.BYTES + MAX_LONG_BYTES);
        int start = length + Integer.BYTES;
        // Negative numbers reach further than positive ones.
        long rest = value < 0 ? value : -value;
        int count = 1;
        for (long bound = -10; count < MAX_LONG_BYTES - 1 && rest <= bound; bound *= 10) {
            count++;
        }
        byte[] out = bytes;
        out[start] = '-';
        int end = start + count + (value < 0 ? 1 : 0);
        for (int at = end - 1; at >= end - count; at--) {
            long shorter = rest / 10;
            out[at] = (byte) ('0' + shorter * 10 - rest);
            rest = shorter;
        }
        INTS.set(out, length, end - start);
        length = end;
    }

    /** Whether there is enough to {@link #flush}. */
    boolean isFull() {
        return length >= CHUNK_BYTES;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A void promise reports failure to the pipeline.
    void flush() {
        SocketChannel target = Objects.requireNonNull(channel);
        if (length > 0) {
            // The pool would keep a giant buffer's memory for good.
            ByteBuf chunk = bytes.length > 2 * CHUNK_BYTES
                    ? drain()
                    : target.alloc().directBuffer(length).writeBytes(bytes, 0, length);
            length = 0;
            target.writeAndFlush(chunk, target.voidPromise());
        }
    }

    /** Gives away what has not been sent. */
    ByteBuf drain() {
        ByteBuf unsent = Unpooled.wrappedBuffer(bytes, 0, length);
        bytes = new byte[INITIAL_BYTES];
        length = 0;
        return unsent;
    }

    private void reserve(long count) {
        if (count > bytes.length - length) {
            grow(length + count);
        }
    }

    private void grow(long needed) {
        if (needed > MAX_BYTES) {
            throw new LocustException(ErrorCode.LIMIT_EXCEEDED, "a row is longer than the limit of 1 GiB");
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(Long.highestOneBit(needed) * 2, MAX_BYTES));
    }
}
