package dev.locust.postgres;

import dev.locust.api.CopyChannel;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.ByteBuffer;

/** The data of {@code COPY FROM STDIN} and {@code COPY TO STDOUT}, as CopyData messages. */
final class CopyStream implements CopyChannel {
    private final Inbox inbox;
    private final Outbox outbox;
    private ByteBuffer received = ByteBuffer.allocate(0);
    private boolean isSending;

    CopyStream(Inbox inbox, Outbox outbox) {
        this.inbox = inbox;
        this.outbox = outbox;
    }

    @Override
    public void startReceiving(int columnCount) {
        received = ByteBuffer.allocate(0);
        announce('G', columnCount);
        outbox.flush();
    }

    @Override
    public int receive(byte[] target, int offset, int length) {
        while (!received.hasRemaining()) {
            Message message = inbox.poll();
            if (message == null) {
                return 0;
            }
            switch (message.type()) {
                case Message.COPY_DATA -> received = message.slice(message.remaining());
                case Message.COPY_DONE -> {
                    return END;
                }
                case Message.COPY_FAIL ->
                    throw new LocustException(ErrorCode.QUERY_CANCELLED, "COPY from stdin failed: " + message.string());
                // Drivers send these after every Execute, not knowing that it is a COPY.
                case Message.FLUSH, Message.SYNC -> {}
                default -> throw Message.violation("message '" + message.type() + "' came during COPY from stdin");
            }
        }
        int count = Math.min(length, received.remaining());
        received.get(target, offset, count);
        return count;
    }

    @Override
    public void startSending(int columnCount) {
        announce('H', columnCount);
        isSending = true;
    }

    @Override
    public void send(byte[] row, int length) {
        outbox.begin(Message.COPY_DATA).bytes(row, length).end();
    }

    @Override
    public boolean awaitRoom() {
        if (outbox.isFull()) {
            if (!inbox.awaitRoom()) {
                return false;
            }
            outbox.flush();
        }
        return true;
    }

    /** Follows every statement. An error ends the data by itself. */
    void finish(boolean isSuccess) {
        if (isSending && isSuccess) {
            outbox.signal(Message.COPY_DONE);
        }
        isSending = false;
    }

    private void announce(char type, int columnCount) {
        outbox.begin(type).int8(0).int16(columnCount);
        for (int column = 0; column < columnCount; column++) {
            outbox.int16(0);
        }
        outbox.end();
    }
}
