package dev.locust.line;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.Quota;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/** Cuts a connection's bytes into lines. A line that cannot be held is refused at once, and the rest of it dropped. */
final class LineSplitter {
    /** A line up to this size is not charged to the shared quota, so large lines never crowd out ordinary ones. */
    private static final int FREE_BYTES = 64 << 10;

    private static final byte[] EMPTY = {};

    interface Receiver {
        /** The longest line to accept now. */
        int maxLineBytes();

        /** A line without its end. The receiver must give {@code chargedBytes} back to the quota. */
        void accept(byte[] line, int chargedBytes);

        void refuse(LocustException reason);
    }

    private final Receiver receiver;
    private final Quota quota;
    private byte[] line = EMPTY;
    private int length;
    private int chargedBytes;
    private boolean isDropping;

    LineSplitter(Receiver receiver, Quota quota) {
        this.receiver = receiver;
        this.quota = quota;
    }

    /** Reads up to the end of one line, or of the bytes. */
    void readLine(ByteBuf bytes) {
        int before = bytes.bytesBefore((byte) '\n');
        int count = before < 0 ? bytes.readableBytes() : before;
        if (!isDropping && count > 0) {
            append(bytes, count);
        }
        bytes.skipBytes(before < 0 ? count : count + 1);
        if (before >= 0) {
            endLine();
        }
    }

    private void append(ByteBuf bytes, int count) {
        int limit = receiver.maxLineBytes();
        int needed = length + count;
        boolean mayEndHere = bytes.getByte(bytes.readerIndex() + count - 1) == '\r';
        if (needed > limit + (mayEndHere ? 1 : 0)) {
            String size = limit >= 1 << 20 ? (limit >> 20) + " MiB" : (limit >> 10) + " KiB";
            drop(new LocustException(ErrorCode.LIMIT_EXCEEDED, "the line is longer than the limit of " + size));
        } else if (needed > line.length && !grow(Math.clamp(2L * line.length, needed, limit + 1))) {
            drop(new LocustException(ErrorCode.OUT_OF_MEMORY, "the server holds too many large requests")
                    .withHint("Try again later, or send lines of up to 32 KiB."));
        } else {
            bytes.getBytes(bytes.readerIndex(), line, length, count);
            length = needed;
        }
    }

    private boolean grow(int capacity) {
        if (capacity > FREE_BYTES) {
            if (!quota.tryTake(capacity - FREE_BYTES - chargedBytes)) {
                return false;
            }
            chargedBytes = capacity - FREE_BYTES;
        }
        line = Arrays.copyOf(line, capacity);
        return true;
    }

    private void drop(LocustException reason) {
        clear();
        isDropping = true;
        receiver.refuse(reason);
    }

    private void endLine() {
        isDropping = false;
        if (!hasPartOfLine()) {
            clear();
            return;
        }
        int end = line[length - 1] == '\r' ? length - 1 : length;
        byte[] whole = end == line.length ? line : Arrays.copyOf(line, end);
        int charged = chargedBytes;
        chargedBytes = 0;
        clear();
        receiver.accept(whole, charged);
    }

    /** Whether more than blanks has come since the last line end. */
    boolean hasPartOfLine() {
        for (int i = 0; i < length; i++) {
            if (line[i] != ' ' && line[i] != '\t' && line[i] != '\r') {
                return true;
            }
        }
        return false;
    }

    void clear() {
        quota.giveBack(chargedBytes);
        chargedBytes = 0;
        line = EMPTY;
        length = 0;
    }
}
