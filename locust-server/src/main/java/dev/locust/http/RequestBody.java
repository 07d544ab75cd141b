package dev.locust.http;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A body as it was sent, on its way from the event loop to the request's thread. It ends only if it came whole. */
final class RequestBody extends InputStream {
    private static final int MAX_QUEUED_BYTES = 1 << 20;

    /** A piece of one byte takes more than that. */
    private static final int PIECE_OVERHEAD_BYTES = 256;

    private final Duration patience;
    private final Runnable whenDrained;
    private final Deque<ByteBuf> pieces = new ArrayDeque<>();
    private int queuedBytes;
    private boolean isFull;
    private boolean hasEnded;
    private boolean isClosed;
    private @Nullable LocustException failure;

    RequestBody(Duration patience, Runnable whenDrained) {
        this.patience = patience;
        this.whenDrained = whenDrained;
    }

    /** Takes over the content's buffer. */
    synchronized void add(HttpContent content) {
        if (content.decoderResult().isFailure()) {
            breakOff(new LocustException(ErrorCode.PROTOCOL_VIOLATION, "the request's chunks are malformed"));
        }
        if (isClosed || failure != null || !content.content().isReadable()) {
            content.release();
        } else {
            pieces.add(content.content());
            queuedBytes += content.content().readableBytes() + PIECE_OVERHEAD_BYTES;
            isFull |= queuedBytes >= MAX_QUEUED_BYTES;
        }
        hasEnded |= content instanceof LastHttpContent && failure == null;
        notifyAll();
    }

    /** Makes reading fail, unless the whole body has come. */
    synchronized void breakOff(LocustException reason) {
        if (!hasEnded && failure == null) {
            failure = reason;
            notifyAll();
        }
    }

    synchronized boolean hasEnded() {
        return hasEnded;
    }

    synchronized boolean isFull() {
        return isFull;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public synchronized int read(byte[] target, int offset, int length) {
        if (!awaitPiece()) {
            return -1;
        }
        ByteBuf piece = pieces.element();
        int count = Math.min(length, piece.readableBytes());
        piece.readBytes(target, offset, count);
        queuedBytes -= count;
        if (!piece.isReadable()) {
            pieces.remove().release();
            queuedBytes -= PIECE_OVERHEAD_BYTES;
        }
        if (isFull && queuedBytes <= MAX_QUEUED_BYTES / 2) {
            isFull = false;
            whenDrained.run();
        }
        return count;
    }

    private boolean awaitPiece() {
        long start = System.nanoTime();
        while (failure == null && pieces.isEmpty() && !hasEnded) {
            long leftNanos = patience.toNanos() - (System.nanoTime() - start);
            if (leftNanos <= 0) {
                throw new Refusal(
                        HttpResponseStatus.REQUEST_TIMEOUT,
                        ErrorCode.CONNECTION_FAILURE,
                        "nothing of the request's body has come for " + patience.toSeconds() + " seconds");
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw LocustException.from(e);
            }
        }
        if (failure != null) {
            throw failure;
        }
        return !pieces.isEmpty();
    }

    /** Drops what was not read, and all that is still to come. */
    @Override
    public synchronized void close() {
        isClosed = true;
        isFull = false;
        pieces.forEach(ByteBuf::release);
        pieces.clear();
    }
}
