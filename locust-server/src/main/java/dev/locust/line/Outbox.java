package dev.locust.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.json.JsonBuffer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Gathers reply lines, and hands them to the event loop in chunks of whole lines.
 *
 * <p>The connection's thread appends without a lock and publishes each line's end. Sending is locked, as the heartbeat
 * does it too, and always goes through the event loop's task queue, which keeps the order.
 */
final class Outbox {
    private static final int CHUNK_BYTES = 64 << 10;

    private final Channel channel;
    private final JsonBuffer json = new JsonBuffer();
    private final AtomicInteger endedBytes = new AtomicInteger();
    private int sentBytes;
    private long sendCount;

    Outbox(Channel channel) {
        this.channel = channel;
    }

    /** Where the current line is built. */
    JsonBuffer line() {
        return json;
    }

    /** Returns whether there is now enough to {@link #flush}. */
    boolean endLine() {
        json.raw('\n');
        endedBytes.setRelease(json.length());
        return json.length() >= CHUNK_BYTES;
    }

    void dropUnendedLine() {
        json.truncate(endedBytes.get());
    }

    /** For the connection's thread, between lines. */
    synchronized void flush() {
        sendEndedLines();
        json.clear(2 * CHUNK_BYTES);
        endedBytes.set(0);
        sentBytes = 0;
    }

    synchronized void sendEndedLines() {
        int end = endedBytes.getAcquire();
        if (end > sentBytes) {
            int count = end - sentBytes;
            // The pool would keep a giant buffer's memory for good.
            send(
                    count > 2 * CHUNK_BYTES
                            ? Unpooled.copiedBuffer(json.array(), sentBytes, count)
                            : channel.alloc().directBuffer(count).writeBytes(json.array(), sentBytes, count));
            sentBytes = end;
            sendCount++;
        }
    }

    /** Sends text between two lines of the reply. */
    synchronized void interject(String ascii) {
        sendEndedLines();
        send(Unpooled.wrappedBuffer(ascii.getBytes(UTF_8)));
    }

    /** How often reply lines have been sent. */
    synchronized long sendCount() {
        return sendCount;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A void promise reports failure to the pipeline.
    private void send(ByteBuf bytes) {
        if (channel.eventLoop().inEventLoop()) {
            channel.eventLoop().execute(() -> channel.writeAndFlush(bytes, channel.voidPromise()));
        } else {
            channel.writeAndFlush(bytes, channel.voidPromise());
        }
    }
}
