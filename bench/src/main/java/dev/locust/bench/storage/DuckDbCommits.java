package dev.locust.bench.storage;

import dev.locust.bench.engine.DuckDb;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** DuckDB on a file. Outside a transaction, each statement and each flush of an appender is a commit that syncs its log. */
final class DuckDbCommits implements CommitTarget {
    private final DuckDBConnection database;

    private interface Call<T> {
        T get() throws SQLException;
    }

    private interface Step {
        void run() throws SQLException;
    }

    DuckDbCommits(Path folder, int threads) {
        this.database = call(() -> DriverManager.getConnection("jdbc:duckdb:" + folder.resolve("commits.duckdb"))
                .unwrap(DuckDBConnection.class));
        execute("SET threads = " + threads);
        execute("SET autoinstall_known_extensions = false");
    }

    @Override
    public Client appender() {
        DuckDBConnection connection = call(database::duplicate);
        DuckDBAppender appender = call(() -> connection.createAppender("events"));
        return new Client() {
            @Override
            public void commit(long from, long to) {
                run(() -> {
                    for (long id = from; id < to; id++) {
                        appender.beginRow()
                                .append(id)
                                .append(CommitTarget.kindOf(id))
                                .append(CommitTarget.amountOf(id))
                                .endRow();
                    }
                    appender.flush();
                });
            }

            @Override
            public void close() {
                run(appender::close);
                run(connection::close);
            }
        };
    }

    @Override
    public Client statements() {
        Connection connection = call(database::duplicate);
        return new Client() {
            @Override
            public void commit(long from, long to) {
                execute(connection, CommitTarget.insertOf(from, to));
            }

            @Override
            public void close() {
                run(connection::close);
            }
        };
    }

    @Override
    public void execute(String sql) {
        execute(database, sql);
    }

    private static void execute(Connection connection, String sql) {
        run(() -> {
            try (Statement statement = connection.createStatement()) {
                statement.execute(sql);
            }
        });
    }

    @Override
    public List<Long> numbers(String sql) {
        return call(() -> {
            try (Statement statement = database.createStatement();
                    ResultSet result = statement.executeQuery(sql)) {
                result.next();
                List<Long> values = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    values.add(result.getLong(column));
                }
                return values;
            }
        });
    }

    @Override
    public void close() {
        run(database::close);
    }

    private static void run(Step step) {
        try {
            step.run();
        } catch (SQLException e) {
            throw DuckDb.failure(e);
        }
    }

    private static <T> T call(Call<T> call) {
        try {
            return call.get();
        } catch (SQLException e) {
            throw DuckDb.failure(e);
        }
    }
}
