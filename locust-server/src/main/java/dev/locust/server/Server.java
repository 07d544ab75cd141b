package dev.locust.server;

import dev.locust.api.CopyChannel;
import dev.locust.api.Database;
import dev.locust.api.Session;
import dev.locust.api.SessionOptions;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Serves a database on the network: {@link #listen} on each port, then {@link #start}. The database stays the caller's
 * to close, after the server.
 */
public final class Server implements AutoCloseable {
    /** Past the high mark of unsent bytes a connection's thread waits, until they are down to the low one. */
    private static final WriteBufferWaterMark UNSENT_BYTES = new WriteBufferWaterMark(256 << 10, 512 << 10);

    /** Clients over the limit are told why, which takes a moment. Past this many at once they are just dropped. */
    private static final int MAX_REFUSALS = 256;

    private static final long LAST_REPLY_MILLIS = 2000;
    private static final int CORES_PER_EVENT_LOOP = 4;

    private final Database database;
    private final ServerOptions options;
    private final Quota connections;
    private final Quota refusals = new Quota(MAX_REFUSALS);
    private final Quota uploadBytes;
    private final Quota requestBytes;
    private final EventLoopGroup eventLoops;
    private final ChannelGroup listeners;
    private final ChannelGroup clients;
    private final AtomicBoolean isClosing = new AtomicBoolean();

    /**
     * Platform threads, as parsing, inserting and encoding rows compute for long without blocking. Virtual threads are
     * not preempted, so a few such connections would hold up all the others.
     */
    private final ExecutorService connectionThreads = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("locust-connection-", 1).daemon().factory());

    public Server(Database database, ServerOptions options) {
        this.database = database;
        this.options = options;
        this.connections = new Quota(options.maxConnections);
        this.uploadBytes = new Quota(options.maxUploadBytes);
        this.requestBytes = new Quota(options.maxRequestBytes);
        this.eventLoops = new MultiThreadIoEventLoopGroup(
                Math.ceilDiv(Runtime.getRuntime().availableProcessors(), CORES_PER_EVENT_LOOP),
                new DefaultThreadFactory("locust-network", true),
                NioIoHandler.newFactory());
        this.listeners = new DefaultChannelGroup(eventLoops.next());
        this.clients = new DefaultChannelGroup(eventLoops.next(), true);
    }

    /** Claims a port, or any free one for 0, and returns the address. Clients wait there until {@link #start}. */
    public InetSocketAddress listen(Protocol protocol, int port) {
        InetSocketAddress address = new InetSocketAddress(options.host, port);
        SocketProtocolFamily family =
                options.host instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
        ChannelFuture bound = new ServerBootstrap()
                .group(eventLoops)
                .channelFactory(() -> new NioServerSocketChannel(SelectorProvider.provider(), family))
                .option(ChannelOption.AUTO_READ, false)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, UNSENT_BYTES)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        admit(channel, protocol);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            String message = "cannot listen on " + describe(address) + ": "
                    + bound.cause().getMessage();
            throw new LocustException(ErrorCode.IO_ERROR, message, bound.cause());
        }
        listeners.add(bound.channel());
        return (InetSocketAddress) bound.channel().localAddress();
    }

    /** Begins to accept clients. */
    public void start() {
        listeners.forEach(listener -> listener.config().setAutoRead(true));
    }

    /** An address as {@code HOST:PORT}, with an IPv6 host in brackets. */
    public static String describe(InetSocketAddress address) {
        return NetUtil.toSocketAddressString(address);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from closing a channel.
    private void admit(SocketChannel channel, Protocol protocol) {
        clients.add(channel);
        Runnable greet;
        if (holdWhileOpen(connections, channel)) {
            greet = () -> protocol.serve(channel, this);
        } else if (holdWhileOpen(refusals, channel)) {
            greet = () -> protocol.refuse(channel, this, tooManyConnections());
        } else {
            channel.close();
            return;
        }
        if (isClosing.get()) {
            channel.close();
        } else if (options.tls == null || protocol.negotiatesTls()) {
            greet.run();
        } else {
            channel.pipeline().addLast(new TlsGate(options.tls, options.signInTime, protocol, greet));
        }
    }

    private static boolean holdWhileOpen(Quota places, Channel channel) {
        boolean hasPlace = places.tryTake(1);
        if (hasPlace) {
            channel.closeFuture().addListener(_ -> places.giveBack(1));
        }
        return hasPlace;
    }

    private LocustException tooManyConnections() {
        return new LocustException(
                        ErrorCode.TOO_MANY_CONNECTIONS, "too many connections: the limit is " + connections.limit())
                .withHint("Try again later, or raise the server's --max-connections.");
    }

    public ServerOptions options() {
        return options;
    }

    /** The clients of all ports. */
    public long connectionCount() {
        return connections.used();
    }

    /** The disk space of uploads in progress. */
    public Quota uploadBytes() {
        return uploadBytes;
    }

    /** The memory of large requests, from their first byte until they are answered. */
    public Quota requestBytes() {
        return requestBytes;
    }

    /** A session with the rights of a remote client, for the caller to close. */
    public Session openSession(SocketChannel channel) {
        return database.session(rightsOf(channel));
    }

    /** The same for a client that can send and receive the data of a COPY. */
    public Session openSession(SocketChannel channel, CopyChannel copies) {
        return database.session(rightsOf(channel).withCopyChannel(copies));
    }

    private SessionOptions rightsOf(SocketChannel channel) {
        return options.sessions.withClient(describe(channel.remoteAddress()));
    }

    /** What secures a connection, or null if the server has no TLS. */
    public @Nullable SslHandler newTlsHandler(SocketChannel channel) {
        return options.tls == null ? null : options.tls.newHandler(channel.alloc());
    }

    /** Runs a connection's statements on a thread of its own. */
    public void converse(Runnable conversation) {
        connectionThreads.execute(conversation);
    }

    /** Stops accepting, lets running statements go on for the grace, cancels the rest, and hangs up on everyone. */
    @Override
    public void close() {
        if (isClosing.getAndSet(true)) {
            return;
        }
        listeners.close().awaitUninterruptibly();
        announce(Shutdown.FINISH, options.shutdownGrace.toMillis());
        announce(Shutdown.CANCEL, LAST_REPLY_MILLIS);
        clients.close().awaitUninterruptibly(LAST_REPLY_MILLIS);
        connectionThreads.close();
        eventLoops
                .shutdownGracefully(0, LAST_REPLY_MILLIS, TimeUnit.MILLISECONDS)
                .awaitUninterruptibly();
    }

    private void announce(Shutdown step, long waitMillis) {
        clients.forEach(client -> client.pipeline().fireUserEventTriggered(step));
        clients.newCloseFuture().awaitUninterruptibly(waitMillis);
    }
}
