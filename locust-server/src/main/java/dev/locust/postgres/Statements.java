package dev.locust.postgres;

import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.TransactionState;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a connection's statements in its session. Those of one query, or before one Sync, commit together: unless the
 * client has a transaction open, they get an implicit one.
 */
final class Statements {
    private final Session session;
    private final Inbox inbox;
    private final Outbox outbox;
    private final CopyStream copies;
    private boolean isImplicit;
    private boolean showsWarnings;
    private @Nullable Command inHand;

    Statements(Session session, Inbox inbox, Outbox outbox, CopyStream copies) {
        this.session = session;
        this.inbox = inbox;
        this.outbox = outbox;
        this.copies = copies;
    }

    /** Says which statement the position of an error would be in. */
    void turnTo(@Nullable Command command) {
        inHand = command;
    }

    int positionOf(LocustException error) {
        return inHand == null ? 0 : inHand.positionOf(error);
    }

    /**
     * @param isLast whether the commit follows at once, so that a statement by itself needs no transaction around it
     * @param maySuspend whether other statements may run before its last row is read
     */
    Portal start(Command command, @Nullable Object[] parameters, Formats formats, boolean isLast, boolean maySuspend) {
        inbox.checkNotStopped();
        turnTo(command);
        // A BEGIN takes over the implicit transaction, which the client knows nothing of.
        showsWarnings = !(isImplicit && command.beginsTransaction());
        if (command.beginsTransaction()) {
            isImplicit = false;
        } else if (!isLast && !command.endsTransaction() && session.transactionState() == TransactionState.IDLE) {
            run("BEGIN");
            isImplicit = true;
        }
        Result result = maySuspend
                ? session.executeAside(command.sql(), parameters)
                : session.execute(command.sql(), parameters);
        copies.finish(true);
        isImplicit = isImplicit && session.transactionState() != TransactionState.IDLE;
        return new Portal(result, formats, inbox, outbox);
    }

    void complete(Portal portal) {
        if (showsWarnings) {
            portal.warnings().forEach(warning -> Replies.warning(warning, outbox));
        }
        Replies.complete(portal.tag(), outbox);
    }

    void commitImplicit() {
        if (isImplicit) {
            turnTo(null);
            inbox.checkNotStopped();
            run("COMMIT");
            isImplicit = false;
        }
    }

    /** After any error: an implicit transaction ends, and the client's own waits for its ROLLBACK. */
    void fail() {
        copies.finish(false);
        if (isImplicit && session.transactionState() != TransactionState.IDLE) {
            run("ROLLBACK");
        }
        isImplicit = false;
        session.abortTransaction();
    }

    void requireNotFailed() {
        if (session.transactionState() == TransactionState.FAILED) {
            throw new LocustException(
                            ErrorCode.IN_FAILED_TRANSACTION,
                            "current transaction is aborted, commands ignored until end of transaction block")
                    .withHint("End it with ROLLBACK.");
        }
    }

    void run(String sql) {
        session.execute(sql).close();
    }
}
