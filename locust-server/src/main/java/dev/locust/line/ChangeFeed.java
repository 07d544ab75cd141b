package dev.locust.line;

import dev.locust.api.SqlType;
import dev.locust.api.Subscription;
import dev.locust.json.ResultJson;
import java.time.Duration;

/** The reply to SUBSCRIBE: rows, and a marker after each version. Only an error ends it. */
final class ChangeFeed {
    private final Subscription changes;
    private final Ticket ticket;
    private final RequestQueue queue;
    private final Outbox outbox;

    ChangeFeed(Subscription changes, Ticket ticket, RequestQueue queue, Outbox outbox) {
        this.changes = changes;
        this.ticket = ticket;
        this.queue = queue;
        this.outbox = outbox;
    }

    /** Never returns normally. While the client does not read, commits pile up in the subscription, which has a limit. */
    Outcome run() throws InterruptedException {
        queue.markEndless(ticket);
        ReplyWriter.subscription(changes, outbox.line());
        SqlType[] types = ResultJson.typesOf(changes);
        while (true) {
            if (outbox.endLine()) {
                flush();
            }
            Subscription.Step step = changes.advance(Duration.ZERO);
            if (step == Subscription.Step.IDLE) {
                flush();
                step = changes.advance();
            }
            if (step == Subscription.Step.ROW) {
                ResultJson.row(changes, types, false, outbox.line());
            } else {
                ReplyWriter.complete(changes.version(), outbox.line());
            }
        }
    }

    private void flush() throws InterruptedException {
        outbox.flush();
        queue.awaitRoom(ticket);
    }
}
