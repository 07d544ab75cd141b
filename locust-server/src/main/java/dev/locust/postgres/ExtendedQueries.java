package dev.locust.postgres;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Session;
import dev.locust.api.TransactionState;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers Parse, Bind, Describe, Execute and Close. It looks one message ahead, to bind each statement only once. */
final class ExtendedQueries {
    private static final int NULL_LENGTH = -1;

    private final Session session;
    private final Statements statements;
    private final Namespace names;
    private final Inbox inbox;
    private final Outbox outbox;

    ExtendedQueries(Session session, Statements statements, Namespace names, Inbox inbox, Outbox outbox) {
        this.session = session;
        this.statements = statements;
        this.names = names;
        this.inbox = inbox;
        this.outbox = outbox;
    }

    void parse(Message message) {
        String name = message.string();
        if (name.isEmpty()) {
            names.closeStatement(name);
        }
        List<Command> commands = Command.split(message.string());
        List<@Nullable WireType> types = new ArrayList<>();
        for (int count = message.int16(); count > 0; count--) {
            types.add(WireType.declared(message.int32()));
        }
        message.requireEnd();
        if (commands.size() > 1) {
            throw new LocustException(
                    ErrorCode.SYNTAX_ERROR, "cannot insert multiple commands into a prepared statement");
        }
        Prepared statement = new Prepared(commands.isEmpty() ? null : commands.getFirst(), types);
        statements.turnTo(statement.command());
        // A mistake must show now, unless the statement is about to run and its name is not kept.
        if (!name.isEmpty() || !isNext(Message.BIND)) {
            statement.describe(session);
        }
        names.add(name, statement);
        outbox.signal(Replies.PARSE_COMPLETE);
    }

    void bind(Message message) {
        String name = message.string();
        if (name.isEmpty()) {
            names.closePortal(name);
        }
        Prepared statement = names.statement(message.string());
        statements.turnTo(statement.command());
        Formats formats = Formats.read(message);
        @Nullable Object[] values = new Object[message.int16()];
        formats.requireFit(values.length, "parameters");
        for (int i = 0; i < values.length; i++) {
            int length = message.int32();
            values[i] = length == NULL_LENGTH
                    ? ParameterValues.ofText(statement.declaredType(i), null)
                    : parameter(statement, i, formats.isBinary(i), message.slice(length));
        }
        Formats resultFormats = Formats.read(message);
        message.requireEnd();
        names.add(name, new Binding(statement, values, resultFormats, message.sizeBytes() + statement.sizeBytes()));
        outbox.signal(Replies.BIND_COMPLETE);
    }

    private @Nullable Object parameter(Prepared statement, int index, boolean isBinary, ByteBuffer bytes) {
        try {
            if (isBinary) {
                return ParameterValues.ofBinary(statement.parameterType(index, session), bytes);
            }
            String text = Message.decode(bytes);
            return ParameterValues.ofText(typeOfText(statement, index, text), text);
        } catch (LocustException e) {
            throw e.position() != null
                    ? e
                    : new LocustException(e.code(), "parameter $" + (index + 1) + ": " + e.getMessage(), e);
        }
    }

    /** A date with an offset means that day in any zone. Only for such text is it worth asking where it goes. */
    private @Nullable WireType typeOfText(Prepared statement, int index, String text) {
        if (statement.declaredType(index) != null || !ParameterValues.hasOffset(text)) {
            return statement.declaredType(index);
        }
        WireType wanted = statement.parameterType(index, session);
        boolean isDay =
                wanted == WireType.DATE || (wanted == WireType.TIMESTAMP && !ParameterValues.hasTimeOfDay(text));
        return isDay ? wanted : null;
    }

    void describe(Message message) {
        boolean isStatement = namesStatement(message);
        String name = message.string();
        message.requireEnd();
        if (isStatement) {
            describe(names.statement(name));
            return;
        }
        Binding binding = names.portal(name);
        Command command = binding.statement.command();
        statements.turnTo(command);
        if (binding.portal != null) {
            announce(binding, binding.portal.columns());
        } else if (command == null || command.keyword().equals("COPY") || ProtocolCommands.covers(command)) {
            outbox.signal(Replies.NO_DATA);
        } else {
            Message next = inbox.peek();
            binding.owesDescription = next != null && next.executes(name);
            if (!binding.owesDescription) {
                announce(binding, binding.statement.describe(session));
            }
        }
    }

    private void describe(Prepared statement) {
        statements.turnTo(statement.command());
        List<ColumnInfo> columns = statement.describe(session);
        int[] oids = new int[statement.parameterCount(session)];
        Arrays.setAll(oids, i -> statement.parameterType(i, session).oid());
        Replies.parameters(oids, outbox);
        Replies.columns(columns, Formats.TEXT, outbox);
        statement.promise(columns);
    }

    private void announce(Binding binding, List<ColumnInfo> columns) {
        Replies.columns(columns, binding.formats, outbox);
        binding.statement.promise(columns);
    }

    void execute(Message message) {
        Binding binding = names.portal(message.string());
        int maxRows = message.int32();
        message.requireEnd();
        Command command = binding.statement.command();
        statements.turnTo(command);
        if (command == null) {
            outbox.signal(Replies.EMPTY_QUERY);
            return;
        }
        if (ProtocolCommands.covers(command)) {
            Replies.complete(ProtocolCommands.run(command, names, statements), outbox);
            return;
        }
        Portal portal = binding.portal == null ? start(binding, command, maxRows > 0) : resume(binding.portal);
        try {
            if (portal.send(maxRows > 0 ? maxRows : Portal.ALL_ROWS)) {
                statements.complete(portal);
            } else {
                outbox.signal(Replies.PORTAL_SUSPENDED);
            }
        } catch (RuntimeException | Error e) {
            names.closePortals();
            throw e;
        }
        if (command.endsTransaction() && session.transactionState() == TransactionState.IDLE) {
            names.closePortals();
        }
    }

    private Portal start(Binding binding, Command command, boolean maySuspend) {
        if (maySuspend) {
            names.requireRoomToSuspend();
        }
        // A subscription reads each commit as it comes, which no transaction can.
        boolean isLast = command.keyword().equals("SUBSCRIBE") || isNext(Message.SYNC);
        Portal portal = statements.start(command, binding.parameters, binding.formats, isLast, maySuspend);
        try {
            if (binding.owesDescription) {
                announce(binding, portal.columns());
            }
            binding.statement.requirePromised(portal.columns());
        } catch (LocustException e) {
            portal.close();
            throw e;
        }
        binding.portal = portal;
        return portal;
    }

    private Portal resume(Portal portal) {
        statements.requireNotFailed();
        if (portal.columns().isEmpty()) {
            throw new LocustException(ErrorCode.INVALID_STATE, "the portal has already run");
        }
        return portal;
    }

    void close(Message message) {
        if (namesStatement(message)) {
            names.closeStatement(message.string());
        } else {
            names.closePortal(message.string());
        }
        outbox.signal(Replies.CLOSE_COMPLETE);
    }

    private static boolean namesStatement(Message message) {
        int kind = message.int8();
        if (kind != 'S' && kind != 'P') {
            throw Message.violation("message '" + message.type() + "' names neither a statement nor a portal");
        }
        return kind == 'S';
    }

    private boolean isNext(char type) {
        Message next = inbox.peek();
        return next != null && next.type() == type;
    }
}
