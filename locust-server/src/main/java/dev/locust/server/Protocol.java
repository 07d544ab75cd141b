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

    /** Turns a client away. A protocol in which the client must speak first lets it. */
    default void refuse(SocketChannel channel, Server server, LocustException reason) {
        HangUp.after(refusal(reason), channel);
    }

    /**
     * Whether clients ask for TLS in the protocol's own words. It then gets each connection in plain text, and must
     * itself start {@link Server#newTlsHandler TLS} and refuse those who do without.
     */
    default boolean negotiatesTls() {
        return false;
    }
}
