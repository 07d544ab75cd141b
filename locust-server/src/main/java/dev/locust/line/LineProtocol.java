package dev.locust.line;

import dev.locust.error.LocustException;
import dev.locust.server.Protocol;
import dev.locust.server.Server;
import io.netty.buffer.ByteBuf;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.flush.FlushConsolidationHandler;

/** A request is a line of SQL or JSON, and a reply is lines of JSON. */
public final class LineProtocol implements Protocol {
    public static final int DEFAULT_PORT = 7340;

    /** The longest request, without its line end. */
    public static final int MAX_LINE_BYTES = 16 << 20;

    @Override
    public void serve(SocketChannel channel, Server server) {
        // Replies to pipelined requests that are ready together then share one system call.
        channel.pipeline()
                .addLast(new FlushConsolidationHandler(
                        FlushConsolidationHandler.DEFAULT_EXPLICIT_FLUSH_AFTER_FLUSHES, true))
                .addLast(new LineConnection(channel, server));
    }

    @Override
    public ByteBuf refusal(LocustException reason) {
        return ReplyWriter.errorLine(reason);
    }
}
