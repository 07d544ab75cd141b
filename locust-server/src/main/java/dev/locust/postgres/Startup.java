package dev.locust.postgres;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.HangUp;
import dev.locust.server.Password;
import dev.locust.server.Server;
import dev.locust.server.Shutdown;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A connection's first moments, on its event loop: TLS, the startup message or a cancel, and the password. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close is reported to the pipeline.
final class Startup extends ByteToMessageDecoder {
    private static final int MAX_MESSAGE_BYTES = 8 << 10;
    private static final int MAJOR_VERSION = 3;
    private static final int CANCEL_REQUEST = 80877102;
    private static final int SSL_REQUEST = 80877103;
    private static final int GSS_REQUEST = 80877104;
    private static final String EXTENSION_PREFIX = "_pq_.";

    private final SocketChannel channel;
    private final Server server;
    private final CancelKeys cancelKeys;
    private final @Nullable LocustException refusal;
    private final Outbox outbox;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Set<Integer> requestsSeen = new HashSet<>();
    private @Nullable Scram scram;
    private boolean isSecure;
    private boolean isOver;

    Startup(SocketChannel channel, Server server, CancelKeys cancelKeys, @Nullable LocustException refusal) {
        this.channel = channel;
        this.server = server;
        this.cancelKeys = cancelKeys;
        this.refusal = refusal;
        this.outbox = new Outbox(channel);
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        Future<?> deadline = channel.eventLoop()
                .schedule(
                        () -> turnAway(
                                new LocustException(ErrorCode.NOT_SIGNED_IN, "the client did not sign in in time")),
                        server.options().signInTime().toMillis(),
                        TimeUnit.MILLISECONDS);
        channel.closeFuture().addListener(_ -> deadline.cancel(false));
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf bytes, List<Object> unused) {
        if (isOver) {
            bytes.skipBytes(bytes.readableBytes());
            return;
        }
        try {
            Message message = frame(bytes);
            if (message != null && scram != null) {
                authenticate(message, scram);
            } else if (message != null) {
                open(message, bytes.isReadable());
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            turnAway(LocustException.from(e));
        }
    }

    /** Only the messages after the startup message have a type. */
    private @Nullable Message frame(ByteBuf bytes) {
        int typeBytes = scram == null ? 0 : 1;
        if (bytes.readableBytes() < typeBytes + Integer.BYTES) {
            return null;
        }
        int length = bytes.getInt(bytes.readerIndex() + typeBytes);
        if (length < Integer.BYTES || length > MAX_MESSAGE_BYTES) {
            throw Message.violation("this port speaks PostgreSQL's protocol, and that is no startup message of it");
        }
        if (bytes.readableBytes() < typeBytes + length) {
            return null;
        }
        char type = scram == null ? ' ' : (char) bytes.readUnsignedByte();
        byte[] body = new byte[length - Integer.BYTES];
        bytes.skipBytes(Integer.BYTES).readBytes(body);
        return new Message(type, body, 0);
    }

    private void open(Message message, boolean isFollowed) {
        int code = message.int32();
        if (!requestsSeen.add(code)) {
            throw Message.violation("encryption was asked for twice");
        }
        switch (code) {
            case SSL_REQUEST -> offerTls(isFollowed);
            case GSS_REQUEST -> answer('N');
            // Most clients send this in plain text, even for a connection that has TLS.
            case CANCEL_REQUEST -> {
                cancelKeys.cancel(new CancelKeys.Key(message.int32(), message.int32()));
                isOver = true;
                channel.close();
            }
            default -> start(code >>> Short.SIZE, code & 0xFFFF, message);
        }
    }

    private void offerTls(boolean isFollowed) {
        if (!server.options().needsTls()) {
            answer('N');
            return;
        }
        if (isFollowed) {
            // These bytes came unencrypted, and would pass for the first encrypted ones.
            throw Message.violation("data came between the request for TLS and its answer");
        }
        answer('S');
        channel.pipeline().addFirst(Objects.requireNonNull(server.newTlsHandler(channel)));
        isSecure = true;
    }

    private void answer(char letter) {
        outbox.int8(letter).flush();
    }

    private void start(int major, int minor, Message message) {
        if (major != MAJOR_VERSION) {
            throw new LocustException(
                    ErrorCode.FEATURE_NOT_SUPPORTED,
                    "protocol " + major + "." + minor + " is not supported: the server speaks 3.0");
        }
        if (server.options().needsTls() && !isSecure) {
            throw new LocustException(ErrorCode.NOT_SIGNED_IN, "this server needs TLS")
                    .withHint("Connect with sslmode=verify-full, or with sslmode=require.");
        }
        if (refusal != null) {
            throw refusal;
        }
        List<String> extensions = new ArrayList<>();
        for (String name = message.string(); !name.isEmpty(); name = message.string()) {
            String value = message.string();
            if (name.startsWith(EXTENSION_PREFIX)) {
                extensions.add(name);
            } else {
                parameters.put(name, value);
            }
        }
        if (minor > 0 || !extensions.isEmpty()) {
            outbox.begin('v').int32(MAJOR_VERSION << Short.SIZE).int32(extensions.size());
            extensions.forEach(outbox::string);
            outbox.end();
        }
        Password password = server.options().password();
        if (password == null) {
            admit();
        } else {
            scram = new Scram(password.scramKeys(), outbox);
            scram.offer();
        }
    }

    private void authenticate(Message message, Scram exchange) {
        if (message.type() != 'p') {
            throw new LocustException(ErrorCode.NOT_SIGNED_IN, "this server needs a password");
        }
        if (exchange.proves(message)) {
            admit();
        }
    }

    private void admit() {
        outbox.flush();
        Inbox inbox = new Inbox(channel, server.requestBytes());
        server.converse(() -> Conversation.hold(channel, server, inbox, cancelKeys, parameters));
        isOver = true;
        channel.pipeline().addLast(new Framer(inbox, server.requestBytes())).remove(this);
    }

    private void turnAway(LocustException reason) {
        if (!isOver) {
            isOver = true;
            HangUp.after(Replies.lastWords(reason), channel);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof Shutdown) {
            turnAway(Shutdown.reason());
        } else if (event instanceof ChannelInputShutdownEvent || event instanceof SslCloseCompletionEvent) {
            context.close();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }
}
