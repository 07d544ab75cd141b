package dev.locust.server;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Holds a new connection until its TLS handshake is done. A client that speaks plain text is told so in plain text. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from closing a channel.
final class TlsGate extends ChannelInboundHandlerAdapter {
    private static final byte HANDSHAKE_RECORD = 0x16;

    private final SslContext tls;
    private final Duration patience;
    private final Protocol protocol;
    private final Runnable whenSecure;
    private boolean hasBegun;

    TlsGate(SslContext tls, Duration patience, Protocol protocol, Runnable whenSecure) {
        this.tls = tls;
        this.patience = patience;
        this.protocol = protocol;
        this.whenSecure = whenSecure;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        Runnable giveUp = () -> {
            if (!context.isRemoved()) {
                context.close();
            }
        };
        Future<?> deadline = context.executor().schedule(giveUp, patience.toMillis(), TimeUnit.MILLISECONDS);
        context.channel().closeFuture().addListener(_ -> deadline.cancel(false));
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        if (hasBegun || !bytes.isReadable()) {
            bytes.release();
            return;
        }
        hasBegun = true;
        if (bytes.getByte(bytes.readerIndex()) == HANDSHAKE_RECORD) {
            context.pipeline().addFirst(tls.newHandler(context.alloc())).fireChannelRead(bytes);
        } else {
            bytes.release();
            LocustException reason = new LocustException(ErrorCode.CONNECTION_REJECTED, "this server needs TLS")
                    .withHint(
                            "Connect with --tls, or with --tls-ca FILE to trust its certificate. A URL must start with https.");
            HangUp.after(protocol.refusal(reason), (SocketChannel) context.channel());
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslHandshakeCompletionEvent handshake && handshake.isSuccess()) {
            whenSecure.run();
            context.pipeline().remove(this);
        } else if (event instanceof Shutdown || event instanceof ChannelInputShutdownEvent) {
            context.close();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }
}
