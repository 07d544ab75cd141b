package dev.locust.http;

import dev.locust.api.Session;
import dev.locust.api.SqlType;
import dev.locust.api.Subscription;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import dev.locust.json.ResultJson;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.time.Duration;

/** {@code GET /views/NAME}: a materialized view's rows and then its changes, as server-sent events. Only an error ends them. */
final class ViewEvents {
    /** Proxies close a connection that stays silent. */
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(15);

    private final Subscription changes;
    private final SqlType[] types;
    private final boolean isExact;
    private final Response response;
    private final JsonBuffer json;
    private boolean isInEvent;
    private int wholeBytes;

    private ViewEvents(Subscription changes, boolean isExact, Response response) {
        this.changes = changes;
        this.types = ResultJson.typesOf(changes);
        this.isExact = isExact;
        this.response = response;
        this.json = response.content();
    }

    static void stream(Exchange exchange, Target target) {
        target.allowOnly("exact");
        boolean isExact = target.flag("exact");
        exchange.markEndless();
        try (Subscription changes = subscribe(exchange.session(), target.subject())) {
            ViewEvents events = new ViewEvents(changes, isExact, exchange.response());
            try {
                events.sendForever();
            } catch (RuntimeException | OutOfMemoryError e) {
                events.fail(exchange.explain(e).reason());
            }
        }
    }

    private static Subscription subscribe(Session session, String view) {
        try {
            return session.subscribe(view);
        } catch (LocustException e) {
            // Its position would be in a statement that the client never saw.
            LocustException reason = new LocustException(e.code(), e.getMessage(), e).withHint(e.hint());
            throw e.code() == ErrorCode.UNDEFINED_TABLE ? new Refusal(HttpResponseStatus.NOT_FOUND, reason) : reason;
        }
    }

    /** While the client does not read, commits pile up in the subscription, which has a limit. */
    private void sendForever() {
        response.type("text/event-stream").header("x-accel-buffering", "no");
        json.raw("event: columns\ndata: {");
        ResultJson.columns(changes.columns().subList(Subscription.FIRST_VIEW_COLUMN, types.length), json);
        ResultJson.order(changes, Subscription.FIRST_VIEW_COLUMN, json.raw(','));
        json.raw("}\n\n");
        wholeBytes = json.length();
        while (true) {
            Subscription.Step step = changes.advance(Duration.ZERO);
            if (step == Subscription.Step.IDLE) {
                flush();
                step = changes.advance(KEEP_ALIVE);
            }
            if (step == Subscription.Step.IDLE) {
                json.raw(":\n\n");
            } else if (step == Subscription.Step.ROW) {
                row();
            } else {
                beginEvent(changes.version());
                endEvent(true);
            }
            if (response.hasFullChunk()) {
                flush();
            }
        }
    }

    private void row() {
        if (isInEvent) {
            json.raw(',');
        }
        beginEvent(changes.getLong(Subscription.VERSION_COLUMN));
        json.raw('[').number(changes.getLong(Subscription.WEIGHT_COLUMN));
        for (int column = Subscription.FIRST_VIEW_COLUMN; column < types.length; column++) {
            ResultJson.value(changes, column, types[column], isExact, json.raw(','));
        }
        json.raw(']');
    }

    private void beginEvent(long version) {
        if (!isInEvent) {
            isInEvent = true;
            json.raw("event: changes\ndata: {\"version\":").number(version).raw(",\"rows\":[");
        }
    }

    private void endEvent(boolean isComplete) {
        isInEvent = false;
        json.raw(isComplete ? "],\"complete\":true}\n\n" : "],\"complete\":false}\n\n");
        wholeBytes = json.length();
    }

    private void flush() {
        if (isInEvent) {
            endEvent(false);
        }
        wholeBytes = 0;
        response.flush();
    }

    private void fail(LocustException error) {
        json.truncate(wholeBytes);
        ResultJson.error(error, json.raw("event: error\ndata: {"));
        json.raw("}\n\n");
        response.end();
    }
}
