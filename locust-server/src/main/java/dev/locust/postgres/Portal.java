package dev.locust.postgres;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.Subscription;
import java.time.Duration;
import java.util.List;

/** A statement's result on its way to the client, all at once or so many rows at a time. */
final class Portal implements AutoCloseable {
    static final long ALL_ROWS = Long.MAX_VALUE;

    private final Result result;
    private final Formats formats;
    private final Inbox inbox;
    private final Outbox outbox;
    private boolean isOnUnsentRow;
    private boolean isDone;
    private long sentRows;

    /** Takes over the result. Most errors come with the first row, and are then the whole reply. */
    Portal(Result result, Formats formats, Inbox inbox, Outbox outbox) {
        this.result = result;
        this.formats = formats;
        this.inbox = inbox;
        this.outbox = outbox;
        try {

            this.isOnUnsentRow = !(result instanceof Subscription) && result.next();
        } catch (RuntimeException | Error e) {
            result.close();
            throw e;
        }
        if (!result.report().isEmpty()) {
            Replies.notice(String.join("\n", result.report()), outbox);
        }
    }

    List<ColumnInfo> columns() {
        return result.columns();
    }

    boolean isDone() {
        return isDone;
    }

    /** Sends up to so many rows, and returns whether the result has ended. */
    boolean send(long limit) {
        RowWriter rows = new RowWriter(result, formats, outbox);
        sentRows = 0;
        if (result instanceof Subscription changes) {
            follow(changes, rows, limit);
            return false;
        }
        while (isOnUnsentRow && sentRows < limit) {
            sendRow(rows);
            isOnUnsentRow = result.next();
        }
        if (!isOnUnsentRow) {
            close();
        }
        return isDone;
    }

    /** Rows go out as soon as no more are at hand. */
    private void follow(Subscription changes, RowWriter rows, long limit) {
        while (sentRows < limit) {
            Subscription.Step step = changes.advance(Duration.ZERO);
            while (step == Subscription.Step.IDLE) {
                flush();
                step = changes.advance(Inbox.MOMENT);
            }
            if (step == Subscription.Step.ROW) {
                sendRow(rows);
            }
        }
    }

    private void sendRow(RowWriter rows) {
        rows.write();
        sentRows++;
        if (outbox.isFull()) {
            flush();
        }
    }

    private void flush() {
        outbox.flush();
        do {
            if (result instanceof Subscription) {
                inbox.checkNotFinishing();
            }
        } while (!inbox.awaitRoom());
    }

    List<String> warnings() {
        return result.warnings();
    }

    /** The tag for the rows of the last {@link #send}. */
    String tag() {
        return Replies.tagOf(result, sentRows);
    }

    @Override
    public void close() {
        isDone = true;
        isOnUnsentRow = false;
        result.close();
    }
}
