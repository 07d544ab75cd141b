package dev.locust.http;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.HangUp;
import dev.locust.server.Server;
import dev.locust.server.Shutdown;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.util.ReferenceCountUtil;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One client, as its event loop sees it: starts its requests one after another, and watches for it to leave. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from closing a channel, and timers end by themselves.
final class HttpConnection extends ChannelInboundHandlerAdapter {
    private static final long SILENCE_MILLIS = 250;

    private final SocketChannel channel;
    private final Server server;
    private final Router router;
    private final Patience patience;

    /** What the decoder has made of pipelined requests. While there is any, nothing more is read. */
    private final Deque<Object> waiting = new ArrayDeque<>();

    private @Nullable Exchange current;
    private @Nullable Future<?> idleDeadline;
    private boolean isTrusted;
    private boolean hasInputEnded;
    private boolean isEnding;

    HttpConnection(SocketChannel channel, Server server, Router router, Patience patience) {
        this.channel = channel;
        this.server = server;
        this.router = router;
        this.patience = patience;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        awaitRequest();
    }

    private void awaitRequest() {
        if (current != null || !channel.isActive()) {
            return;
        }
        cancelDeadline();
        Duration wait =
                isTrusted ? patience.betweenRequests() : server.options().signInTime();
        idleDeadline = channel.eventLoop().schedule(() -> channel.close(), wait.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void cancelDeadline() {
        if (idleDeadline != null) {
            idleDeadline.cancel(false);
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (isEnding && current == null) {
            ReferenceCountUtil.release(message);
        } else {
            waiting.add(message);
            advance();
        }
    }

    /**
     * Passes on all that belongs to the current request, and reads on if there is room. No request starts while earlier
     * responses fill the socket, or a client that never reads could pile them up.
     */
    private void advance() {
        while (!waiting.isEmpty()
                && (current == null ? channel.isWritable() : !current.body().hasEnded())) {
            Object message = waiting.remove();
            if (message instanceof HttpRequest request) {
                start(request);
            }
            if (message instanceof HttpContent content && current != null) {
                current.body().add(content);
            } else {
                ReferenceCountUtil.release(message);
            }
        }
        if (current != null) {
            if (hasInputEnded) {
                current.body()
                        .breakOff(
                                new LocustException(ErrorCode.PROTOCOL_VIOLATION, "the request's body was cut short"));
            }
            channel.config().setAutoRead(waiting.isEmpty() && !current.body().isFull());
        } else if (hasInputEnded && waiting.isEmpty()) {
            hangUp();
        } else {
            channel.config().setAutoRead(waiting.isEmpty());
        }
    }

    private void start(HttpRequest request) {
        cancelDeadline();
        RequestBody body =
                new RequestBody(patience.withinBody(), () -> channel.eventLoop().execute(this::advance));
        Exchange exchange = new Exchange(request, body, channel, server);
        current = exchange;
        try {
            server.converse(() -> {
                try (exchange) {
                    router.answer(exchange);
                } finally {
                    channel.eventLoop().execute(() -> finish(exchange));
                }
            });
        } catch (RuntimeException | OutOfMemoryError e) {
            exchange.close();
            channel.close();
        }
        if (hasInputEnded) {
            stopOnceSilent(exchange, -1);
        }
    }

    private void finish(Exchange exchange) {
        current = null;
        isTrusted |= exchange.isSignedIn();
        if (isTrusted) {
            // The client may still be reading, however slowly; it is idle only once all has gone out.
            channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(_ -> awaitRequest());
        } else {
            awaitRequest();
        }
        if (isEnding || !exchange.response().leavesConnectionUsable()) {
            hangUp();
        } else {
            advance();
        }
    }

    private void hangUp() {
        dropWaiting();
        HangUp.after(Unpooled.EMPTY_BUFFER, channel);
    }

    private void dropWaiting() {
        isEnding = true;
        waiting.forEach(ReferenceCountUtil::release);
        waiting.clear();
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent || event instanceof SslCloseCompletionEvent) {
            if (!hasInputEnded && !(isEnding && current == null)) {
                hasInputEnded = true;
                if (current != null) {
                    stopOnceSilent(current, -1);
                }
                advance();
            }
        } else if (event instanceof Shutdown step) {
            if (current != null) {
                current.shutDown(step);
            } else if (!isEnding) {
                hangUp();
            }
            isEnding = true;
        }
    }

    /**
     * A client that has closed looks just like one that has only ended its output and awaits its response. Writing
     * tells them apart, so a request goes on for as long as its response does.
     */
    private void stopOnceSilent(Exchange exchange, long sentBefore) {
        long sent = exchange.response().sentBytes();
        if (exchange.isClosed()) {
            return;
        }
        if (sent == sentBefore && channel.isWritable()) {
            exchange.stop(clientGone());
        } else {
            channel.eventLoop().schedule(() -> stopOnceSilent(exchange, sent), SILENCE_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (current != null) {
            current.response().wake();
        } else if (!isEnding) {
            advance();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        cancelDeadline();
        dropWaiting();
        if (current != null) {
            current.stop(clientGone());
        }
    }

    private static LocustException clientGone() {
        return new LocustException(ErrorCode.CONNECTION_FAILURE, "the client has closed its side of the connection");
    }

    /** What gets here is a reset or a broken TLS record, after which nothing can be said to the client. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }
}
