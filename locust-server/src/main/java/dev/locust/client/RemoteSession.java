package dev.locust.client;

import dev.locust.api.Appender;
import dev.locust.api.LoadCommand;
import dev.locust.api.LoadOptions;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.TableInfo;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A session on a server. It differs from a local one in these ways:
 *
 * <ul>
 *   <li>{@link #load} sends one of this machine's files, and takes no {@link LoadOptions#withColumns}.
 *   <li>There is no {@link #appender}.
 *   <li>{@link #tables} closes the open result, as a statement does.
 *   <li>A query's scanned rows and warnings are known only after its last row.
 * </ul>
 */
public final class RemoteSession implements Session {
    /** The share of a load's progress that sending the file counts for. */
    private static final double UPLOAD_SHARE = 0.5;

    private final Wire wire;
    private final Message greeting;
    private @Nullable Result result;
    private volatile double progress;
    private volatile double progressBefore;
    private volatile boolean isCancelled;

    private RemoteSession(Endpoint server) {
        this.wire = new Wire(server, share -> progress = progressBefore + (1 - progressBefore) * share);
        try {
            if (server.password() != null) {
                wire.send(Requests.of("password", server.password()));
                wire.readOutcome();
            }
            wire.send(Requests.of("describe", "session"));
            this.greeting = wire.readOutcome();
            wire.endGreeting();
        } catch (LocustException e) {
            wire.close();
            throw e;
        }
    }

    /** Connects and signs in. */
    public static RemoteSession connect(Endpoint server) {
        return new RemoteSession(server);
    }

    /** The version of Locust that the server runs. */
    public String serverVersion() {
        return greeting.text("version", "");
    }

    @Override
    public long id() {
        return greeting.number("session");
    }

    /** Java passes a lone {@code null} argument as no array at all, where the caller means one NULL. */
    @Override
    public Result execute(String sql, @Nullable Object... parameters) {
        begin();
        sendUnlessCancelled(Requests.statement(sql, parameters == null ? new Object[1] : parameters));
        Result started = RemoteResult.read(wire);
        result = started;
        return started;
    }

    @Override
    public long load(String table, List<Path> patterns, LoadOptions options) {
        List<Path> files = LoadCommand.filesOf(patterns);
        if (files.size() != 1) {
            throw unsupported("a load over a connection takes one file").withHint("Load them one after another.");
        }
        requireSendable(options);
        Path file = files.getFirst();
        return upload(table, file.toString(), Uploader.open(file), file.toFile().length(), options);
    }

    @Override
    public long load(String table, String name, InputStream content, LoadOptions options) {
        requireSendable(options);
        return upload(table, name, content, 0, options);
    }

    private static void requireSendable(LoadOptions options) {
        if (!options.columns().isEmpty()) {
            throw unsupported("a load over a connection takes no list of columns")
                    .withHint("Use withSchema.");
        }
    }

    private long upload(String table, String name, InputStream content, long expectedBytes, LoadOptions options) {
        begin();
        Uploader uploader = new Uploader(wire, () -> isCancelled, share -> progress = UPLOAD_SHARE * share);
        uploader.upload(name, content, expectedBytes);
        progressBefore = UPLOAD_SHARE;
        try {
            sendUnlessCancelled(Requests.load(table, options.named()));
        } catch (LocustException e) {
            uploader.abandon();
            throw e;
        }
        Message outcome = wire.readOutcome();
        outcome.list("warnings", String.class).forEach(options.warningListener());
        return outcome.number("changed");
    }

    private void begin() {
        if (result != null) {
            result.close();
            result = null;
        }
        isCancelled = false;
        progressBefore = 0;
        progress = 0;
    }

    /** Under the lock, a cancel either stops the request here or follows it on the wire. */
    private synchronized void sendUnlessCancelled(byte[] request) {
        if (isCancelled) {
            throw cancelled();
        }
        wire.send(request);
    }

    @Override
    public synchronized void cancel() {
        isCancelled = true;
        wire.send(Requests.CANCEL);
    }

    @Override
    public double progress() {
        return progress;
    }

    @Override
    public Appender appender(String table) {
        throw unsupported("an appender works only in the database's own process")
                .withHint("Use INSERT with many rows, or load a file.");
    }

    @Override
    public List<TableInfo> tables() {
        begin();
        wire.send(Requests.of("describe", "tables"));
        return wire.readOutcome().list("tables", Message.class).stream()
                .map(table -> new TableInfo(
                        table.text("name", ""), table.columns(), table.number("rows"), table.number("bytes")))
                .toList();
    }

    @Override
    public Set<String> keywords() {
        return Set.copyOf(greeting.list("keywords", String.class));
    }

    @Override
    public Set<String> functionNames() {
        return Collections.unmodifiableSet(new TreeSet<>(greeting.list("functions", String.class)));
    }

    /** The server cancels what is running when it finds the connection closed. */
    @Override
    public void close() {
        wire.close();
    }

    static LocustException cancelled() {
        return new LocustException(ErrorCode.QUERY_CANCELLED, "statement cancelled");
    }

    private static LocustException unsupported(String message) {
        return new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, message);
    }
}
