package dev.locust.postgres;

import dev.locust.error.LocustException;
import dev.locust.server.Protocol;
import dev.locust.server.Server;
import io.netty.buffer.ByteBuf;
import io.netty.channel.socket.SocketChannel;

/** Serves psql, and the drivers that were written for PostgreSQL. */
public final class PostgresProtocol implements Protocol {
    public static final int DEFAULT_PORT = 7341;

    private final CancelKeys cancelKeys = new CancelKeys();

    @Override
    public void serve(SocketChannel channel, Server server) {
        channel.pipeline().addLast(new Startup(channel, server, cancelKeys, null));
    }

    /** Clients show no error that comes in place of TLS, and a full server must still take a request to cancel. */
    @Override
    public void refuse(SocketChannel channel, Server server, LocustException reason) {
        channel.pipeline().addLast(new Startup(channel, server, cancelKeys, reason));
    }

    @Override
    public ByteBuf refusal(LocustException reason) {
        return Replies.lastWords(reason);
    }

    @Override
    public boolean negotiatesTls() {
        return true;
    }
}
