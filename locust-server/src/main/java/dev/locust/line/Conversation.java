package dev.locust.line;

import dev.locust.api.LoadCommand;
import dev.locust.api.LoadOptions;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.SqlType;
import dev.locust.api.Subscription;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.json.ResultJson;
import dev.locust.server.HangUp;
import dev.locust.server.Server;
import dev.locust.server.Upload;
import io.netty.channel.socket.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A connection's thread: answers its requests one after another, and then frees all that the connection held. */
final class Conversation implements Runnable {
    private static final Pattern LOAD_COMMAND = Pattern.compile("(?i)\\s*+:load(?=\\s|$)");

    private final SocketChannel channel;
    private final Server server;
    private final Session session;
    private final RequestQueue queue;
    private final Outbox outbox;
    private @Nullable Upload upload;
    private boolean hasToldOfShutdown;

    Conversation(SocketChannel channel, Server server, Session session, RequestQueue queue, Outbox outbox) {
        this.channel = channel;
        this.server = server;
        this.session = session;
        this.queue = queue;
        this.outbox = outbox;
    }

    @Override
    public void run() {
        LocustException lastWords = null;
        try (session) {
            for (Ticket ticket = queue.start(); ticket != null; ticket = queue.start()) {
                answer(ticket);
            }
            lastWords = hasToldOfShutdown ? null : queue.endReason();
        } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
            lastWords = LocustException.from(e);
            queue.dropWaiting(lastWords);
        } finally {
            discardUpload();
            HangUp.after(ReplyWriter.errorLine(lastWords), channel);
        }
    }

    private void answer(Ticket ticket) throws InterruptedException {
        long start = System.nanoTime();
        Outcome outcome;
        try {
            ticket.checkNotStopped();
            outcome = perform(RequestParser.parse(ticket.line), ticket);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // A piece may be missing now, so what has been uploaded must never be loaded.
            discardUpload();
            outbox.dropUnendedLine();
            outcome = new Outcome.Failed(explain(LocustException.from(e), ticket));
        } finally {
            queue.finish(ticket);
        }
        ReplyWriter.outcome(outcome, System.nanoTime() - start, outbox.line());
        outbox.endLine();
        outbox.flush();
    }

    /** The session knows that it was cancelled, and the ticket knows why. */
    private LocustException explain(LocustException error, Ticket ticket) {
        LocustException stopReason = ticket.stopReason;
        LocustException cause = stopReason != null && error.code() == ErrorCode.QUERY_CANCELLED ? stopReason : error;
        hasToldOfShutdown = cause.code() == ErrorCode.SERVER_SHUTDOWN;
        return cause;
    }

    private Outcome perform(Request request, Ticket ticket) throws InterruptedException {
        if (!(request instanceof Request.UploadData || request instanceof Request.LoadUpload)) {
            discardUpload();
        }
        return switch (request) {
            case Request.Statement statement -> {
                ticket.wantsProgress = statement.wantsProgress();
                yield execute(statement, ticket);
            }
            case Request.Describe(String subject) -> Descriptions.of(subject, session);
            case Request.SignIn _ -> new Outcome.Acknowledged();
            case Request.StartUpload start -> startUpload(start.name());
            case Request.UploadData(byte[] bytes) -> {
                requireUpload().append(bytes, bytes.length);
                yield new Outcome.Acknowledged();
            }
            case Request.LoadUpload(String table, LoadOptions options, boolean wantsProgress) -> {
                ticket.wantsProgress = wantsProgress;
                Outcome outcome = load(options, watched -> requireUpload().loadInto(table, watched, session));
                discardUpload();
                yield outcome;
            }
        };
    }

    private Outcome execute(Request.Statement statement, Ticket ticket) throws InterruptedException {
        Matcher load = LOAD_COMMAND.matcher(statement.text());
        if (load.lookingAt()) {
            LoadCommand command = LoadCommand.parse(statement.text().substring(load.end()));
            return load(command.options(), watched -> session.load(command.table(), List.of(command.file()), watched));
        }
        try (Result result =
                session.execute(statement.text(), statement.parameters().toArray())) {
            if (result instanceof Subscription changes) {
                return new ChangeFeed(changes, ticket, queue, outbox).run();
            }
            // Most errors come with the first row, and are then the whole reply.
            boolean hasRow = result.next();
            for (String line : result.report()) {
                ReplyWriter.report(line, outbox.line());
                endLine(ticket);
            }
            long rows = result.columns().isEmpty() ? 0 : stream(result, hasRow, ticket);
            return new Outcome.Done(
                    result.command(), rows, result.changedRows(), result.scannedRows(), result.warnings());
        }
    }

    private long stream(Result result, boolean hasFirstRow, Ticket ticket) throws InterruptedException {
        ReplyWriter.columns(result.columns(), result.command(), outbox.line());
        endLine(ticket);
        SqlType[] types = ResultJson.typesOf(result);
        long rows = 0;
        for (boolean hasRow = hasFirstRow; hasRow; hasRow = result.next()) {
            ResultJson.row(result, types, false, outbox.line());
            endLine(ticket);
            rows++;
        }
        return rows;
    }

    private void endLine(Ticket ticket) throws InterruptedException {
        if (outbox.endLine()) {
            outbox.flush();
            queue.awaitRoom(ticket);
        }
    }

    private static Outcome load(LoadOptions options, ToLongFunction<LoadOptions> loader) {
        List<String> warnings = new ArrayList<>();
        long rows = loader.applyAsLong(options.onWarning(warnings::add));
        return new Outcome.Done("LOAD", 0, rows, 0, warnings);
    }

    private Outcome startUpload(@Nullable String name) {
        if (name != null) {
            if (server.options().isReadOnly()) {
                throw new LocustException(ErrorCode.READ_ONLY, "cannot load " + name + ": the server is read-only");
            }
            upload = new Upload(name, server.uploadBytes());
        }
        return new Outcome.Acknowledged();
    }

    private Upload requireUpload() {
        if (upload == null) {
            throw new LocustException(ErrorCode.INVALID_STATE, "no upload is in progress")
                    .withHint("Start one with {\"upload\":\"NAME\"}. An error or any other request ends it.");
        }
        return upload;
    }

    private void discardUpload() {
        if (upload != null) {
            upload.close();
            upload = null;
        }
    }
}
