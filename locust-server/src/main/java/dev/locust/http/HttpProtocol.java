package dev.locust.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import dev.locust.json.ResultJson;
import dev.locust.server.Protocol;
import dev.locust.server.Server;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponseEncoder;
import java.util.Arrays;

/** HTTP/1.1: queries, ingestion, views as events, metrics and the console. */
public final class HttpProtocol implements Protocol {
    public static final int DEFAULT_PORT = 7380;

    private static final int MAX_REQUEST_LINE_BYTES = 16 << 10;

    /** A browser sends the cookies of every other program on localhost too. */
    private static final int MAX_HEADER_BYTES = 32 << 10;

    private static final int MAX_PIECE_BYTES = 64 << 10;

    private final Router router;
    private final Patience patience;

    public HttpProtocol(HttpOptions options) {
        this(options, Patience.DEFAULT);
    }

    HttpProtocol(HttpOptions options, Patience patience) {
        this.router = new Router(options);
        this.patience = patience;
    }

    @Override
    public void serve(SocketChannel channel, Server server) {
        HttpDecoderConfig limits = new HttpDecoderConfig()
                .setMaxInitialLineLength(MAX_REQUEST_LINE_BYTES)
                .setMaxHeaderSize(MAX_HEADER_BYTES)
                .setMaxChunkSize(MAX_PIECE_BYTES);
        channel.pipeline()
                .addLast(
                        new HttpRequestDecoder(limits),
                        new HttpResponseEncoder(),
                        new HttpConnection(channel, server, router, patience));
    }

    @Override
    public ByteBuf refusal(LocustException reason) {
        JsonBuffer json = new JsonBuffer();
        ResultJson.error(reason, json.raw('{'));
        json.raw("}\n");
        String head = "HTTP/1.1 " + Refusal.statusOf(reason) + "\r\ncontent-type: " + Response.JSON
                + "\r\ncontent-length: " + json.length() + "\r\nconnection: close\r\n\r\n";
        return Unpooled.wrappedBuffer(head.getBytes(UTF_8), Arrays.copyOf(json.array(), json.length()));
    }
}
