package dev.locust.server;

import dev.locust.error.LocustException;
import io.netty.buffer.ByteBuf;
import io.netty.channel.socket.SocketChannel;

/** A front end: what is spoken on a port. */
public interface Protocol {
    /**
     * Adds the handlers for an admitted client, on its event loop. They must close the channel when the client is done,
     * and heed the {@link Shutdown} events.
     */
    void serve(SocketChannel channel, Server server);

    /** What a client is told when it is turned away. */
    ByteBuf refusal(LocustException reason);
}
