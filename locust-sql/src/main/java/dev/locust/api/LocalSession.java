package dev.locust.api;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Input;
import dev.locust.function.Functions;
import dev.locust.function.aggregate.Aggregates;
import dev.locust.parse.SqlParser;
import dev.locust.runtime.StatementContext;
import dev.locust.table.Snapshot;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A session in the database's own process. It keeps the life cycle: what runs now, and what must end when it closes.
 * Its monitor is held while a statement starts or a load runs, so closing cancels first and then waits for it.
 */
final class LocalSession implements Session {
    private final Database database;
    private final long id;
    private final SessionOptions options;
    private final StatementRunner runner;
    private final Set<LocalAppender> appenders = ConcurrentHashMap.newKeySet();
    private volatile @Nullable StatementContext current;
    private volatile boolean closed;
    private @Nullable Result result;

    LocalSession(Database database, long id, SessionOptions options) {
        this.database = database;
        this.id = id;
        this.options = options;
        this.runner = new StatementRunner(database.catalog(), options);
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public synchronized Result execute(String sql, @Nullable Object... parameters) {
        Result started = run(context -> runner.run(Request.parse(sql), Parameters.of(parameters), context));
        result = started;
        return started;
    }

    @Override
    public synchronized long load(String table, List<Path> files, LoadOptions how) {
        return run(context -> loader(table, how, context)
                .load(files.stream().map(options.files()::resolve).toList()));
    }

    @Override
    public synchronized long load(String table, String name, InputStream content, LoadOptions how) {
        return run(context -> loader(table, how, context).load(List.of(new Input.Stream(name, content))));
    }

    private Loader loader(String table, LoadOptions how, StatementContext context) {
        options.requireWritable();
        return new Loader(database.catalog(), table, how, context);
    }

    private <T> T run(Function<StatementContext, T> statement) {
        closeResult();
        StatementContext context = database.newContext();
        // Published before the check, so that a concurrent close is either seen here or cancels this statement.
        current = context;
        checkOpen();
        try {
            return statement.apply(context);
        } catch (RuntimeException | Error e) {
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
        Set<String> names = new TreeSet<>(Functions.names());
        names.addAll(Aggregates.names());
        return Collections.unmodifiableSet(names);
    }

    @Override
    public void close() {
        closed = true;
        cancel();
        synchronized (this) {
            closeResult();
            appenders.forEach(LocalAppender::close);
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
