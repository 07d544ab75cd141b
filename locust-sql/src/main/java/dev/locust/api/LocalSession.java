package dev.locust.api;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileNames;
import dev.locust.files.Loader;
import dev.locust.format.Input;
import dev.locust.function.Functions;
import dev.locust.function.WindowFunction;
import dev.locust.function.aggregate.Aggregates;
import dev.locust.parse.SqlParser;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.system.Activity;
import dev.locust.table.Snapshot;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A session in the database's own process. It keeps the life cycle: what runs now, and what must end when it closes.
 * Its monitor is held while a statement starts or a load runs, so closing cancels first and then waits for it.
 */
final class LocalSession implements Session {
    /** Shorter statements are too small to be worth charging. */
    private static final int MIN_CHARGED_SQL_LENGTH = 1 << 10;

    private final Database database;
    private final Activity.Client client;
    private final SessionOptions options;
    private final StatementRunner runner;
    private final Set<LocalAppender> appenders = ConcurrentHashMap.newKeySet();
    private volatile @Nullable StatementContext current;
    private volatile boolean closed;
    private @Nullable Result result;

    LocalSession(Database database, long id, SessionOptions options) {
        this.database = database;
        this.client = new Activity.Client(id, options.client());
        this.options = options;
        this.runner = new StatementRunner(database.catalog(), database.activity(), client, options);
    }

    @Override
    public long id() {
        return client.sessionId();
    }

    @Override
    public synchronized Result execute(String sql, @Nullable Object... parameters) {
        return run(sql, (context, entry) -> {
            try (MemoryAccount trees = context.memory().open()) {
                trees.charge(sql.length() < MIN_CHARGED_SQL_LENGTH ? 0 : SqlParser.workingBytes(sql));
                LocalResult started = runner.run(Request.parse(sql), Parameters.of(parameters), context, entry);
                started.endWithRows(entry);
                result = started;
                return started;
            }
        });
    }

    @Override
    public synchronized long load(String table, List<Path> files, LoadOptions how) {
        List<String> patterns = files.stream().map(Path::toString).toList();
        return load(table, how, context -> FileNames.expand(patterns, options.files(), context.cancellation()));
    }

    @Override
    public synchronized long load(String table, String name, InputStream content, LoadOptions how) {
        return load(table, how, _ -> List.of(new Input.Stream(name, content)));
    }

    private long load(String table, LoadOptions how, Function<StatementContext, List<? extends Input>> inputs) {
        return run(":load into " + table, (context, entry) -> {
            options.requireWritable();
            Loader.Outcome outcome = runner.load(table, inputs.apply(context), how.request(), List.of(), context);
            entry.end();
            outcome.remarks().warnings().forEach(how.warningListener());
            return outcome.rowCount();
        });
    }

    /** A statement that succeeds must see to it that its entry ends. */
    private <T> T run(String text, BiFunction<StatementContext, Activity.Entry, T> statement) {
        closeResult();
        StatementContext context = database.newContext();
        // Published before the check, so that a concurrent close is either seen here or cancels this statement.
        current = context;
        checkOpen();
        Activity.Entry entry =
                database.activity().start(client, text, runner.settings().statementTimeout(), context);
        try {
            return statement.apply(context, entry);
        } catch (RuntimeException | Error e) {
            entry.end();
            throw LocustException.from(e);
        }
    }

    @Override
    public void cancel() {
        StatementContext running = current;
        if (running != null) {
            running.cancellation().cancel();
        }
    }

    @Override
    public double progress() {
        StatementContext running = current;
        return running == null ? 0 : running.progress().fraction();
    }

    @Override
    public synchronized Appender appender(String table) {
        options.requireWritable();
        try (Snapshot snapshot = snapshot()) {
            AppendTarget target =
                    new AppendTarget(database.catalog(), Tables.require(snapshot, table), database.newContext());
            LocalAppender appender = new LocalAppender(target, appenders::remove);
            appenders.add(appender);
            return appender;
        }
    }

    @Override
    public List<TableInfo> tables() {
        try (Snapshot snapshot = snapshot()) {
            return snapshot.tables().stream().map(Tables::describe).toList();
        }
    }

    @Override
    public Set<String> keywords() {
        return SqlParser.keywords();
    }

    @Override
    public Set<String> functionNames() {
        Set<String> names = new TreeSet<>(Functions.allNames());
        names.addAll(Aggregates.names());
        names.addAll(WindowFunction.names());
        return Collections.unmodifiableSet(names);
    }

    @Override
    public void close() {
        closed = true;
        cancel();
        synchronized (this) {
            closeResult();
            appenders.forEach(LocalAppender::close);
            runner.close();
        }
        database.forget(this);
    }

    private Snapshot snapshot() {
        checkOpen();
        return database.catalog().snapshot();
    }

    private void closeResult() {
        if (result != null) {
            result.close();
            result = null;
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new LocustException(ErrorCode.INVALID_STATE, "the session is closed");
        }
    }
}
