package dev.locust.line;

import io.netty.channel.Channel;
import java.util.concurrent.TimeUnit;

/** What the event loop does every so often while a connection has unanswered requests. */
final class Heartbeat {
    private static final long PERIOD_MILLIS = 100;

    /** Most statements are answered before the first probe. Only the second can find the reset that the first drew. */
    private static final int FIRST_PROBE_BEAT = 2;

    private static final int BEATS_BETWEEN_PROBES = 10;

    private final Channel channel;
    private final RequestQueue queue;
    private final Outbox outbox;
    private boolean isBeating;
    private long sendsAtLastBeat;
    private int silentBeats;

    Heartbeat(Channel channel, RequestQueue queue, Outbox outbox) {
        this.channel = channel;
        this.queue = queue;
        this.outbox = outbox;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The beats end by themselves.
    void start() {
        if (!isBeating) {
            isBeating = true;
            channel.eventLoop().schedule(this::beat, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    private void beat() {
        isBeating = false;
        if (queue.isIdle() || !channel.isActive()) {
            return;
        }
        if (channel.isWritable()) {
            // The rows of a slow query should not wait for the buffer to fill.
            outbox.sendEndedLines();
            queue.reportProgress(share -> outbox.interject(ReplyWriter.progressLine(share)));
            probeIfSilent();
        }
        start();
    }

    /**
     * A client that has closed looks just like one that has only ended its input and awaits its replies, until
     * something is written to it. The probe is a blank, which JSON allows before the next line.
     */
    private void probeIfSilent() {
        long sends = outbox.sendCount();
        silentBeats = sends == sendsAtLastBeat && queue.isDeaf() ? silentBeats + 1 : 0;
        sendsAtLastBeat = sends;
        if (silentBeats == FIRST_PROBE_BEAT || silentBeats % BEATS_BETWEEN_PROBES == FIRST_PROBE_BEAT + 1) {
            outbox.interject(" ");
        }
    }
}
