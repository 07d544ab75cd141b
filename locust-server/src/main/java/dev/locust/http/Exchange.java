package dev.locust.http;

import dev.locust.api.Session;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.Quota;
import dev.locust.server.Server;
import dev.locust.server.Shutdown;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpRequest;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A request, its response, and all that it holds until it is closed. Only the stopping is for other threads than its own. */
final class Exchange implements AutoCloseable {
    private static final long CANCEL_AGAIN_MILLIS = 50;

    private final HttpRequest request;
    private final SocketChannel channel;
    private final Server server;
    private final RequestBody body;
    private final Response response;
    private final long startNanos = System.nanoTime();
    private long chargedBytes;
    private boolean isSignedIn;
    private volatile @Nullable Session session;
    private volatile @Nullable LocustException stopReason;
    private volatile boolean isEndless;
    private volatile boolean isShuttingDown;
    private volatile boolean isClosed;

    Exchange(HttpRequest request, RequestBody body, SocketChannel channel, Server server) {
        this.request = request;
        this.channel = channel;
        this.server = server;
        this.body = body;
        this.response = new Response(channel, request, body);
    }

    HttpRequest request() {
        return request;
    }

    RequestBody body() {
        return body;
    }

    Response response() {
        return response;
    }

    Server server() {
        return server;
    }

    long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }

    void markSignedIn() {
        isSignedIn = true;
    }

    boolean isSignedIn() {
        return isSignedIn;
    }

    /** The request's own session. Fails if the request has been stopped. */
    Session session() {
        checkNotStopped();
        Session opened = session;
        if (opened == null) {
            opened = server.openSession(channel);
            session = opened;
        }
        return opened;
    }

    /** Draws on the memory that the large requests of all clients share, until this one ends. */
    void charge(long bytes) {
        Quota quota = server.requestBytes();
        if (chargedBytes + bytes > quota.limit()) {
            throw Refusal.tooLarge(
                    quota.limit(),
                    "That is the memory for requests, as they are read and converted. Send it in parts.");
        }
        if (!quota.tryTake(bytes)) {
            throw new LocustException(ErrorCode.OUT_OF_MEMORY, "other large requests hold all the memory for them")
                    .withHint("Try again later.");
        }
        chargedBytes += bytes;
    }

    /** Says that the request would never finish by itself, so that a shutdown need not wait for it. */
    void markEndless() {
        isEndless = true;
        if (isShuttingDown) {
            stop(Shutdown.reason());
        }
    }

    void shutDown(Shutdown step) {
        isShuttingDown = true;
        response.closeAfterwards();
        if (isEndless || step == Shutdown.CANCEL) {
            stop(Shutdown.reason());
        }
    }

    synchronized void stop(LocustException reason) {
        if (stopReason == null) {
            stopReason = reason;
            body.breakOff(reason);
            response.stop(reason);
            cancelUntilClosed();
        }
    }

    /** One cancel is lost if it comes just before a statement starts. */
    @SuppressWarnings("FutureReturnValueIgnored") // The repeats end by themselves.
    private void cancelUntilClosed() {
        Session opened = session;
        if (opened != null) {
            opened.cancel();
        }
        if (!isClosed) {
            channel.eventLoop().schedule(this::cancelUntilClosed, CANCEL_AGAIN_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    void checkNotStopped() {
        LocustException reason = stopReason;
        if (reason != null) {
            throw reason;
        }
    }

    /** The session knows that it was cancelled, and the exchange knows why. */
    Refusal explain(Throwable failure) {
        Refusal refusal = Refusal.of(failure);
        LocustException reason = stopReason;
        return reason != null && refusal.reason().code() == ErrorCode.QUERY_CANCELLED ? Refusal.of(reason) : refusal;
    }

    boolean isClosed() {
        return isClosed;
    }

    @Override
    public void close() {
        isClosed = true;
        body.close();
        server.requestBytes().giveBack(chargedBytes);
        Session opened = session;
        if (opened != null) {
            opened.close();
        }
    }
}
