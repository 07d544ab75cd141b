package dev.locust.server;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCountUtil;
import java.util.concurrent.TimeUnit;

/**
 * Ends a connection so that its last reply arrives. Closing a socket that has unread input resets it, and the client
 * may then lose what it has not read yet. So this ends the output, and drops the input for a moment before it closes.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Whichever step fails, the channel is closed in the end.
public final class HangUp extends ChannelInboundHandlerAdapter {
    private static final long LINGER_MILLIS = 500;

    private boolean isSent;

    private HangUp() {}

    /** Sends the bytes after all that was written before, and closes. For any thread. */
    public static void after(ByteBuf lastWords, SocketChannel channel) {
        channel.eventLoop().execute(() -> {
            HangUp hangUp = new HangUp();
            if (channel.isActive()) {
                channel.pipeline().addFirst(hangUp);
                channel.config().setAutoRead(true);
            }
            channel.writeAndFlush(lastWords).addListener(sent -> hangUp.endOutput(channel, sent.isSuccess()));
        });
    }

    private void endOutput(SocketChannel channel, boolean isSuccess) {
        isSent = true;
        if (!isSuccess || channel.isInputShutdown()) {
            channel.close();
            return;
        }
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        if (tls == null) {
            channel.shutdownOutput();
        } else {
            tls.closeOutbound().addListener(_ -> channel.shutdownOutput());
        }
        channel.eventLoop().schedule(() -> channel.close(), LINGER_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ReferenceCountUtil.release(message);
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent && isSent) {
            context.channel().close();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.channel().close();
    }
}
