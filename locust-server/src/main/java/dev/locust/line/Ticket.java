package dev.locust.line;

import dev.locust.error.LocustException;
import org.jspecify.annotations.Nullable;

/** A request, from its arrival to its reply. */
final class Ticket {
    /** What the objects around a short line take. */
    private static final int OVERHEAD_BYTES = 128;

    /** Counted from 1 on each connection. */
    final long number;

    final byte[] line;
    final int chargedBytes;

    /** Why the request must not start, or must stop. Set under the queue's lock. */
    volatile @Nullable LocustException stopReason;

    volatile boolean wantsProgress;

    /** Whether it is a subscription, which would never finish by itself. Guarded by the queue's lock. */
    boolean isEndless;

    private Ticket(long number, byte[] line, int chargedBytes) {
        this.number = number;
        this.line = line;
        this.chargedBytes = chargedBytes;
    }

    static Ticket of(long number, byte[] line, int chargedBytes) {
        return new Ticket(number, line, chargedBytes);
    }

    /** Keeps the place of a line that was not read, so that its error comes in order. */
    static Ticket refused(long number, LocustException reason) {
        Ticket ticket = new Ticket(number, new byte[0], 0);
        ticket.stopReason = reason;
        return ticket;
    }

    int sizeBytes() {
        return line.length + OVERHEAD_BYTES;
    }

    void checkNotStopped() {
        LocustException reason = stopReason;
        if (reason != null) {
            throw reason;
        }
    }
}
