package dev.locust.line;

import dev.locust.api.Session;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.HangUp;
import dev.locust.server.Server;
import dev.locust.server.Shutdown;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One client, as its event loop sees it: the guards, the sign-in, and the passing on of requests and cancels. */
final class LineConnection extends ChannelInboundHandlerAdapter implements LineSplitter.Receiver {
    /** Room for the longest password with every character escaped, which takes 12 bytes for an emoji. */
    private static final int MAX_SIGN_IN_BYTES = 16 << 10;

    private final SocketChannel channel;
    private final Server server;
    private final LineSplitter splitter;
    private @Nullable SignedIn signedIn;
    private long requestCount;
    private boolean hasReadBytes;
    private boolean hasDeclinedTls;
    private boolean hasStoppedReading;

    private record SignedIn(RequestQueue queue, Heartbeat heartbeat) {}

    LineConnection(SocketChannel channel, Server server) {
        this.channel = channel;
        this.server = server;
        this.splitter = new LineSplitter(this, server.requestBytes());
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        if (server.options().password() == null) {
            startConversation();
            return;
        }
        Runnable giveUp = () -> {
            if (signedIn == null) {
                stopReading(new LocustException(ErrorCode.NOT_SIGNED_IN, "no password came in time"));
            }
        };
        long millis = server.options().signInTime().toMillis();
        Future<?> deadline = channel.eventLoop().schedule(giveUp, millis, TimeUnit.MILLISECONDS);
        channel.closeFuture().addListener(_ -> deadline.cancel(false));
    }

    private void startConversation() {
        Session session = server.openSession(channel);
        RequestQueue queue = new RequestQueue(channel, session, server.requestBytes());
        Outbox outbox = new Outbox(channel);
        signedIn = new SignedIn(queue, new Heartbeat(channel, queue, outbox));
        try {
            server.converse(new Conversation(channel, server, session, queue, outbox));
        } catch (RuntimeException | OutOfMemoryError e) {
            session.close();
            hasStoppedReading = true;
            HangUp.after(ReplyWriter.errorLine(LocustException.from(e)), channel);
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        try {
            if (!hasReadBytes && bytes.isReadable()) {
                hasReadBytes = true;
                if (ForeignTraffic.isTls(bytes.getByte(bytes.readerIndex()))) {
                    stopReading(ForeignTraffic.tlsRefusal());
                } else if (!hasStoppedReading && ForeignTraffic.isPostgres(bytes)) {
                    turnAwayPostgres(bytes);
                }
            }
            while (bytes.isReadable() && !hasStoppedReading) {
                splitter.readLine(bytes);
            }
        } finally {
            bytes.release();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A void promise reports failure to the pipeline.
    private void turnAwayPostgres(ByteBuf first) {
        if (ForeignTraffic.isPostgresTlsRequest(first) && !hasDeclinedTls) {
            hasDeclinedTls = true;
            hasReadBytes = false;
            first.skipBytes(first.readableBytes());
            channel.writeAndFlush(ForeignTraffic.postgresHasNoTls(), channel.voidPromise());
        } else {
            hasStoppedReading = true;
            HangUp.after(ForeignTraffic.postgresRefusal(), channel);
        }
    }

    @Override
    public int maxLineBytes() {
        return signedIn == null ? MAX_SIGN_IN_BYTES : LineProtocol.MAX_LINE_BYTES;
    }

    @Override
    public void accept(byte[] line, int chargedBytes) {
        if (ForeignTraffic.isHttp(line, requestCount == 0)) {
            server.requestBytes().giveBack(chargedBytes);
            stopReading(ForeignTraffic.httpRefusal());
        } else if (signedIn == null) {
            signIn(line);
        } else {
            long target = RequestParser.cancelTarget(line);
            if (target == RequestParser.NO_CANCEL) {
                enqueue(signedIn, Ticket.of(++requestCount, line, chargedBytes));
            } else {
                signedIn.queue().cancel(target);
            }
        }
    }

    /** A first line that was not read to its end may have been HTTP's, so nothing after it may run. */
    @Override
    public void refuse(LocustException reason) {
        if (signedIn == null || requestCount == 0) {
            stopReading(reason);
        } else {
            enqueue(signedIn, Ticket.refused(++requestCount, reason));
        }
    }

    private static void enqueue(SignedIn client, Ticket ticket) {
        client.queue().add(ticket);
        client.heartbeat().start();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A void promise reports failure to the pipeline.
    private void signIn(byte[] line) {
        requestCount++;
        String attempt = RequestParser.passwordIn(line);
        if (attempt == null) {
            stopReading(new LocustException(ErrorCode.NOT_SIGNED_IN, "this server needs a password")
                    .withHint("Send {\"password\":\"...\"} first. locust --connect takes it from --password-file"
                            + " or LOCUST_PASSWORD."));
        } else if (Objects.requireNonNull(server.options().password()).matches(attempt)) {
            channel.writeAndFlush(ReplyWriter.acknowledgement(), channel.voidPromise());
            startConversation();
        } else {
            stopReading(new LocustException(ErrorCode.INVALID_PASSWORD, "the password is wrong"));
        }
    }

    /** Takes no more requests. Those before are answered, then comes the reason if there is one, and then the end. */
    private void stopReading(@Nullable LocustException reason) {
        if (hasStoppedReading) {
            return;
        }
        hasStoppedReading = true;
        splitter.clear();
        if (signedIn == null) {
            HangUp.after(ReplyWriter.errorLine(reason), channel);
        } else {
            signedIn.queue().end(reason);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent || event instanceof SslCloseCompletionEvent) {
            stopReading(
                    splitter.hasPartOfLine()
                            ? new LocustException(
                                    ErrorCode.PROTOCOL_VIOLATION, "the last line has no line end, so it was not run")
                            : null);
        } else if (event instanceof Shutdown step) {
            if (signedIn != null) {
                signedIn.queue().dropWaiting(Shutdown.reason());
                signedIn.queue().stopEndless();
                if (step == Shutdown.CANCEL) {
                    signedIn.queue().stopRunning(Shutdown.reason());
                }
            }
            stopReading(Shutdown.reason());
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (signedIn != null) {
            signedIn.queue().wake();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        hasStoppedReading = true;
        splitter.clear();
        if (signedIn != null) {
            LocustException reason = new LocustException(ErrorCode.CONNECTION_FAILURE, "the client has gone");
            signedIn.queue().dropWaiting(reason);
            signedIn.queue().stopRunning(reason);
        }
    }

    /** What gets here is a reset or a broken TLS record, after which nothing can be said to the client. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // channelInactive follows the close.
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }
}
