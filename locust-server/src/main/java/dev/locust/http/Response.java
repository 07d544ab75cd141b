package dev.locust.http;

import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A response, which its request's thread builds. A short one goes out whole, with its length. A long one goes out in
 * chunks, and from the first of those its status can no longer change.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A void promise reports failure to the pipeline.
final class Response {
    static final String JSON = "application/json";

    private static final int CHUNK_BYTES = 64 << 10;
    private static final int MAX_WARNINGS = 5;
    private static final int MAX_WARNING_LENGTH = 500;

    private final SocketChannel channel;
    private final HttpRequest request;
    private final RequestBody requestBody;
    private final boolean hasChunks;
    private final HttpHeaders headers = new DefaultHttpHeaders();
    private final JsonBuffer content = new JsonBuffer();
    private final AtomicLong sentBytes = new AtomicLong();
    private HttpResponseStatus status = HttpResponseStatus.OK;
    private boolean hasStarted;
    private boolean hasEnded;
    private volatile boolean keepsAlive;
    private @Nullable LocustException stopReason;

    Response(SocketChannel channel, HttpRequest request, RequestBody requestBody) {
        this.channel = channel;
        this.request = request;
        this.requestBody = requestBody;
        this.hasChunks = !request.protocolVersion().equals(HttpVersion.HTTP_1_0);
        this.keepsAlive = hasChunks && request.decoderResult().isSuccess() && HttpUtil.isKeepAlive(request);
        headers.set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
                .set("x-content-type-options", "nosniff")
                .set("cross-origin-resource-policy", "same-origin");
    }

    Response header(CharSequence name, Object value) {
        headers.set(name, value);
        return this;
    }

    Response type(String contentType) {
        return header(HttpHeaderNames.CONTENT_TYPE, contentType);
    }

    /** For content that has no place for warnings. A header holds only short, printable ASCII. */
    void warn(List<String> warnings) {
        warnings.stream()
                .limit(MAX_WARNINGS)
                .map(text -> text.substring(0, Math.min(text.length(), MAX_WARNING_LENGTH)))
                .forEach(text -> headers.add(
                        "locust-warning", text.replaceAll("[^ -~]", "?").strip()));
    }

    /** The content that has not been sent yet. */
    JsonBuffer content() {
        return content;
    }

    /** Lets a client go on that waits for leave to send its body. */
    void inviteBody() {
        if (HttpUtil.is100ContinueExpected(request)) {
            send(new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
        }
    }

    boolean hasFullChunk() {
        return content.length() >= CHUNK_BYTES;
    }

    /** Sends the content so far, and waits until the client has room for more. */
    void flush() {
        sendContent();
        awaitRoom();
    }

    /** Sends the rest. The status counts only if nothing has been sent yet. */
    void end(HttpResponseStatus finalStatus) {
        if (!hasStarted) {
            status = finalStatus;
            if (!status.equals(HttpResponseStatus.NO_CONTENT)) {
                headers.set(HttpHeaderNames.CONTENT_LENGTH, content.length());
            }
        }
        sendContent();
        send(LastHttpContent.EMPTY_LAST_CONTENT);
        hasEnded = true;
    }

    void end() {
        end(HttpResponseStatus.OK);
    }

    /** Sends the rest, but not the last chunk, so that the client's HTTP library reports a failure. */
    void breakOff() {
        sendContent();
        if (!hasChunks) {
            // An orderly close would be the regular end of the content, so it must be a reset.
            channel.writeAndFlush(Unpooled.EMPTY_BUFFER)
                    .addListener(_ -> channel.config().setSoLinger(0))
                    .addListener(ChannelFutureListener.CLOSE);
        }
    }

    private void sendContent() {
        if (!hasStarted) {
            hasStarted = true;
            channel.write(head(), channel.voidPromise());
        }
        int count = request.method().equals(HttpMethod.HEAD) ? 0 : content.length();
        if (count > 0) {
            // The pool would keep a giant buffer's memory for good.
            ByteBuf bytes = count > 2 * CHUNK_BYTES
                    ? Unpooled.buffer(count)
                    : channel.alloc().directBuffer(count);
            send(new DefaultHttpContent(bytes.writeBytes(content.array(), 0, count)));
            sentBytes.addAndGet(count);
        }
        content.clear(2 * CHUNK_BYTES);
    }

    private HttpResponse head() {
        HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, status, headers);
        if (hasChunks && !HttpUtil.isContentLengthSet(head) && !status.equals(HttpResponseStatus.NO_CONTENT)) {
            HttpUtil.setTransferEncodingChunked(head, true);
        }
        if (keepsAlive
                && !requestBody.hasEnded()
                && (HttpUtil.isTransferEncodingChunked(request) || HttpUtil.getContentLength(request, 0L) > 0)) {
            closeAfterwards();
        }
        HttpUtil.setKeepAlive(head, keepsAlive);
        return head;
    }

    private void send(Object message) {
        channel.writeAndFlush(message, channel.voidPromise());
    }

    private synchronized void awaitRoom() {
        while (stopReason == null && !channel.isWritable()) {
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw LocustException.from(e);
            }
        }
        if (stopReason != null) {
            throw stopReason;
        }
    }

    /** For the event loop, when there may be room again. */
    synchronized void wake() {
        notifyAll();
    }

    /** Makes {@link #flush} fail from now on. For any thread. */
    synchronized void stop(LocustException reason) {
        stopReason = reason;
        notifyAll();
    }

    /** For any thread. */
    void closeAfterwards() {
        keepsAlive = false;
    }

    boolean hasStarted() {
        return hasStarted;
    }

    boolean leavesConnectionUsable() {
        return hasEnded && keepsAlive;
    }

    HttpResponseStatus status() {
        return status;
    }

    long sentBytes() {
        return sentBytes.get();
    }
}
