package dev.locust.postgres;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.Quota;
import dev.locust.server.Shutdown;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A signed-in client, as its event loop sees it: cuts its bytes into messages, and passes on what befalls it. */
@SuppressWarnings("FutureReturnValueIgnored") // channelInactive follows a close.
final class Framer extends ChannelInboundHandlerAdapter {
    static final int MAX_MESSAGE_BYTES = 16 << 20;

    /** A message up to this size draws on no quota. The data of a COPY is cut into such pieces, and so has no limit. */
    private static final int SMALL_BYTES = 64 << 10;

    /** What a client sent just before it closed still gets this long to run. */
    private static final long PARTING_MILLIS = 500;

    private static final String TYPES = "QPBDECHSFdcfX";
    private static final byte[] NOTHING = {};

    private final Inbox inbox;
    private final Quota quota;
    private final ByteBuffer header = ByteBuffer.allocate(1 + Integer.BYTES);
    private byte[] body = NOTHING;
    private int filledBytes;
    private int missingBytes;
    private int chargedBytes;
    private @Nullable LocustException refusal;
    private boolean hasStoppedReading;

    Framer(Inbox inbox, Quota quota) {
        this.inbox = inbox;
        this.quota = quota;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        try {
            while (bytes.isReadable() && !hasStoppedReading) {
                if (header.hasRemaining()) {
                    readHeader(bytes);
                } else {
                    readBody(bytes);
                }
            }
        } finally {
            bytes.release();
            inbox.wake();
        }
    }

    private char type() {
        return (char) Byte.toUnsignedInt(header.get(0));
    }

    private void readHeader(ByteBuf bytes) {
        while (header.hasRemaining() && bytes.isReadable()) {
            header.put(bytes.readByte());
        }
        if (header.hasRemaining()) {
            return;
        }
        int length = header.getInt(1);
        if (length < Integer.BYTES || TYPES.indexOf(type()) < 0) {
            stopReading(Message.violation("there is no message of type " + (int) type() + " and length " + length));
            return;
        }
        missingBytes = length - Integer.BYTES;
        if (type() == Message.TERMINATE) {
            stopReading(null);
        } else if (missingBytes == 0) {
            deliver();
        } else if (missingBytes > MAX_MESSAGE_BYTES && type() != Message.COPY_DATA) {
            refusal = new LocustException(ErrorCode.LIMIT_EXCEEDED, "the message is longer than the limit of 16 MiB");
        }
    }

    private void readBody(ByteBuf bytes) {
        if (refusal == null && filledBytes == body.length) {
            grow();
        }
        int count = Math.min(bytes.readableBytes(), refusal == null ? body.length - filledBytes : missingBytes);
        if (refusal == null) {
            bytes.readBytes(body, filledBytes, count);
            filledBytes += count;
        } else {
            bytes.skipBytes(count);
        }
        missingBytes -= count;
        if (missingBytes == 0 || (type() == Message.COPY_DATA && filledBytes == body.length)) {
            deliver();
        }
    }

    /** Memory is taken as the bytes come, and not on the word of the header. */
    private void grow() {
        int size = Math.min(filledBytes + missingBytes, Math.max(SMALL_BYTES, 2 * filledBytes));
        if (size > SMALL_BYTES) {
            if (!quota.tryTake(size - chargedBytes)) {
                discard();
                refusal = new LocustException(
                                ErrorCode.OUT_OF_MEMORY, "the server holds too many large messages to take this one")
                        .withHint("Try again shortly.");
                return;
            }
            chargedBytes = size;
        }
        body = Arrays.copyOf(body, size);
    }

    private void deliver() {
        inbox.add(refusal == null ? new Message(type(), body, chargedBytes) : Message.refused(type(), refusal));
        chargedBytes = 0;
        refusal = null;
        discard();
        if (missingBytes == 0) {
            header.clear();
        }
    }

    private void discard() {
        quota.giveBack(chargedBytes);
        chargedBytes = 0;
        body = NOTHING;
        filledBytes = 0;
    }

    private void stopReading(@Nullable LocustException reason) {
        hasStoppedReading = true;
        discard();
        inbox.end(reason);
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent || event instanceof SslCloseCompletionEvent) {
            stopReading(null);
            context.executor().schedule(() -> context.close(), PARTING_MILLIS, TimeUnit.MILLISECONDS);
        } else if (event == Shutdown.FINISH) {
            inbox.finish();
        } else if (event == Shutdown.CANCEL) {
            inbox.abort(Shutdown.reason());
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        inbox.wake();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        stopReading(null);
        inbox.abort(Inbox.clientGone());
    }

    /** What gets here is a reset or a broken TLS record, after which nothing can be said to the client. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }
}
