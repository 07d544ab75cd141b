package dev.locust.postgres;

import dev.locust.api.Session;
import dev.locust.api.TransactionState;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.HangUp;
import dev.locust.server.Server;
import io.netty.channel.socket.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A connection's thread: answers its messages one after another, and then frees all that the connection held. */
final class Conversation {
    /** How long a client has to read the last of its replies. */
    private static final long LAST_WORDS_MILLIS = 1000;

    private static final Object[] NO_PARAMETERS = {};

    private final Session session;
    private final Inbox inbox;
    private final Outbox outbox;
    private final Namespace names;
    private final Statements statements;
    private final ExtendedQueries extended;
    private Map<String, String> reportedSettings = Map.of();
    private boolean isBetweenQueries;
    private boolean skipsToSync;

    private Conversation(Session session, Inbox inbox, Outbox outbox, CopyStream copies, Namespace names) {
        this.session = session;
        this.inbox = inbox;
        this.outbox = outbox;
        this.names = names;
        this.statements = new Statements(session, inbox, outbox, copies);
        this.extended = new ExtendedQueries(session, statements, names, inbox, outbox);
    }

    /** Serves a client that has signed in, to the end of its connection. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from closing a channel.
    static void hold(
            SocketChannel channel, Server server, Inbox inbox, CancelKeys cancelKeys, Map<String, String> settings) {
        Outbox outbox = new Outbox(channel);
        CopyStream copies = new CopyStream(inbox, outbox);
        try (Session session = server.openSession(channel, copies);
                Namespace names = new Namespace(server.requestBytes())) {
            inbox.attach(session);
            CancelKeys.Key key = cancelKeys.add(session.id(), inbox);
            channel.closeFuture().addListener(_ -> cancelKeys.remove(key));
            new Conversation(session, inbox, outbox, copies, names).converse(key, settings);
        } catch (RuntimeException | OutOfMemoryError e) {
            inbox.abort(LocustException.from(e));
        } finally {
            LocustException lastWords = inbox.lastWords();
            inbox.abort(Inbox.clientGone());
            inbox.rest();
            outbox.dropUnendedMessage();
            if (lastWords != null) {
                Replies.fatal(lastWords, outbox);
                channel.eventLoop().schedule(() -> channel.close(), LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS);
            }
            HangUp.after(outbox.drain(), channel);
        }
    }

    private void converse(CancelKeys.Key key, Map<String, String> settings) {
        Replies.signedIn(outbox);
        StartupSettings.apply(settings, statements);
        Replies.cancelKey(key, outbox);
        ready();
        for (Message next = inbox.take(true); next != null; next = inbox.take(isBetweenQueries)) {
            answer(next);
        }
    }

    private void answer(Message message) {
        char type = message.type();
        // The rest of a COPY that has failed is still on its way.
        boolean isStray = type == Message.COPY_DATA || type == Message.COPY_DONE || type == Message.COPY_FAIL;
        if (isStray || (skipsToSync && type != Message.SYNC)) {
            return;
        }
        isBetweenQueries = false;
        statements.turnTo(null);
        try {
            perform(message);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            if (inbox.isAborted()) {
                return;
            }
            report(LocustException.from(e));
        }
        if (type == Message.QUERY || type == Message.SYNC || type == Message.FUNCTION_CALL) {
            ready();
        } else if (type == Message.FLUSH || skipsToSync || outbox.isFull()) {
            outbox.flush();
        }
    }

    private void perform(Message message) {
        switch (message.type()) {
            case Message.QUERY -> query(message);
            case Message.PARSE -> extended.parse(message);
            case Message.BIND -> extended.bind(message);
            case Message.DESCRIBE -> extended.describe(message);
            case Message.EXECUTE -> extended.execute(message);
            case Message.CLOSE -> extended.close(message);
            case Message.SYNC -> statements.commitImplicit();
            case Message.FLUSH -> {}
            default ->
                throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "function calls by OID are not supported");
        }
    }

    private void query(Message message) {
        List<Command> commands = Command.split(message.string());
        message.requireEnd();
        names.closeStatement("");
        names.closePortal("");
        if (commands.isEmpty()) {
            outbox.signal(Replies.EMPTY_QUERY);
        }
        for (int i = 0; i < commands.size(); i++) {
            run(commands.get(i), i == commands.size() - 1);
            if (outbox.isFull()) {
                outbox.flush();
            }
        }
        statements.commitImplicit();
    }

    private void run(Command command, boolean isLast) {
        if (ProtocolCommands.covers(command)) {
            Replies.complete(ProtocolCommands.run(command, names, statements), outbox);
            return;
        }
        try (Portal portal = statements.start(command, NO_PARAMETERS, Formats.TEXT, isLast, false)) {
            if (!portal.columns().isEmpty()) {
                Replies.columns(portal.columns(), Formats.TEXT, outbox);
            }
            portal.send(Portal.ALL_ROWS);
            if (isLast) {
                // A commit that fails must not follow word of success.
                statements.commitImplicit();
            }
            statements.complete(portal);
        }
    }

    private void report(LocustException error) {
        inbox.rest();
        outbox.dropUnendedMessage();
        Replies.error(error, statements.positionOf(error), outbox);
        statements.fail();
        skipsToSync = true;
    }

    private void ready() {
        inbox.rest();
        if (session.transactionState() == TransactionState.IDLE) {
            names.closePortals();
        }
        Map<String, String> current = session.reportedSettings();
        current.forEach((name, value) -> {
            if (!value.equals(reportedSettings.get(name))) {
                Replies.setting(name, value, outbox);
            }
        });
        reportedSettings = current;
        Replies.ready(session.transactionState(), outbox);
        outbox.flush();
        isBetweenQueries = true;
        skipsToSync = false;
    }
}
