package dev.locust.bench.engine;

import dev.locust.bench.data.DataColumn;
import dev.locust.bench.data.Dataset;
import dev.locust.bench.data.Fingerprint;
import dev.locust.bench.data.RowSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/**
 * DuckDB with enums and the narrowest integers, in two modes: its compressed file, which the first run brings into its
 * buffer pool, and an uncompressed table in memory.
 *
 * @param directory keeps the files, so that the next run need not load them again
 */
public record DuckDb(Path directory) implements Peer {
    @Override
    public String name() {
        return "DuckDB";
    }

    @Override
    public String version() {
        try (Engine engine = engine(connect(1), "memory")) {
            return String.valueOf(
                    engine.run("SELECT version()").rows().getFirst().getFirst());
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public Loaded load(Dataset dataset, int threads) {
        try {
            Path file = fileOf(dataset);
            String attach = "ATTACH " + quote(file.toString()) + " AS stored (READ_ONLY)";
            Connection compressed = connect(threads);
            execute(compressed, attach, "USE stored");
            Connection plain = connect(threads);
            execute(plain, attach, "CREATE TABLE %1$s AS FROM stored.%1$s".formatted(dataset.table()), "DETACH stored");
            List<Engine> modes = List.of(engine(compressed, "file"), engine(plain, "memory"));
            return new Loaded(modes, Files.size(file));
        } catch (SQLException e) {
            throw failure(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Loads go to an uncompressed table in memory, and need not keep the rows' order: its fastest way. */
    @Override
    public Engine open(Map<String, Path> files, int threads) {
        try {
            Connection connection = connect(threads);
            execute(connection, "SET preserve_insertion_order = false");
            return new FileEngine(engine(connection, "memory, any order"), files, DuckDb::readerOf);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** By default DuckDB reads the empty string, which it writes as {@code ""}, back as NULL. */
    private static String readerOf(Path file) {
        boolean isCsv = String.valueOf(file.getFileName()).contains(".csv");
        return isCsv ? "read_csv(" + FileEngine.quote(file) + ", allow_quoted_nulls = false)" : FileEngine.quote(file);
    }

    /** The dataset as DuckDB writes it by default for each extension. The files are kept beside its own. */
    public Map<String, Path> export(Dataset dataset, List<String> extensions) {
        try (Connection connection = connect(Runtime.getRuntime().availableProcessors())) {
            Path stored = fileOf(dataset);
            execute(connection, "ATTACH " + quote(stored.toString()) + " AS stored (READ_ONLY)");
            Map<String, Path> files = new LinkedHashMap<>();
            for (String extension : extensions) {
                Path file = Path.of(stored.toString().replaceFirst("duckdb$", extension));
                if (!Files.exists(file)) {
                    Path partial = Path.of(stored + ".partial." + extension);
                    execute(connection, "COPY stored." + dataset.table() + " TO " + FileEngine.quote(partial));
                    Files.move(partial, file);
                }
                files.put(extension, file);
            }
            return files;
        } catch (SQLException e) {
            throw failure(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file gets its name only when it is whole, and replaces those of older generators. */
    private Path fileOf(Dataset dataset) throws IOException, SQLException {
        String prefix = dataset.name() + "." + dataset.rowCount() + ".";
        Path file = directory.resolve(prefix + version() + "." + Fingerprint.of(dataset) + ".duckdb");
        if (!Files.exists(file)) {
            Files.createDirectories(directory);
            try (DirectoryStream<Path> stale = Files.newDirectoryStream(directory, prefix + "*")) {
                for (Path path : stale) {
                    Files.delete(path);
                }
            }
            Path partial = directory.resolve(prefix + "partial");
            write(dataset, partial);
            Files.move(partial, file);
        }
        return file;
    }

    private static void write(Dataset dataset, Path file) throws SQLException {
        String columns = dataset.columns().stream()
                .map(column -> column.name() + " " + typeOf(column))
                .collect(Collectors.joining(", "));
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:")) {
            // By default DuckDB writes an old format, which lacks its newer compression methods.
            execute(connection, "ATTACH " + quote(file.toString()) + " AS stored (STORAGE_VERSION 'latest')");
            execute(connection, "CREATE TABLE stored." + dataset.table() + " (" + columns + ")");
            // Otherwise the appender commits, and waits for the disk, every 2,048 rows.
            execute(connection, "BEGIN");
            try (DuckDBAppender appender =
                    connection.unwrap(DuckDBConnection.class).createAppender("stored", "main", dataset.table())) {
                dataset.writeTo(new AppenderSink(appender, dataset.columns()));
            }
            execute(connection, "COMMIT", "CHECKPOINT stored", "DETACH stored");
        }
    }

    private static String typeOf(DataColumn column) {
        return column.kind() == DataColumn.Kind.ENUM
                ? column.values().stream().map(DuckDb::quote).collect(Collectors.joining(", ", "ENUM(", ")"))
                : column.kind().name();
    }

    private Connection connect(int threads) throws SQLException {
        Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        String spill =
                "SET temp_directory = " + quote(directory.resolve("spill").toString());
        execute(connection, "SET threads = " + threads, spill, DuckDbDialect.SETTINGS);
        execute(connection, "SET autoinstall_known_extensions = false");
        return connection;
    }

    private static Engine engine(Connection connection, String mode) {
        return new JdbcEngine(connection, mode, DuckDbDialect::translate);
    }

    private static void execute(Connection connection, String... statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    private static String quote(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    private static IllegalStateException failure(SQLException cause) {
        return new IllegalStateException("DuckDB failed: " + cause.getMessage(), cause);
    }

    private static final class AppenderSink implements RowSink {
        private final DuckDBAppender appender;
        private final List<DataColumn> columns;
        private int column;

        private interface Step {
            void run() throws SQLException;
        }

        AppenderSink(DuckDBAppender appender, List<DataColumn> columns) {
            this.appender = appender;
            this.columns = columns;
        }

        @Override
        public void add(long value) {
            addValue(() -> {
                switch (columns.get(column).kind()) {
                    case TINYINT -> appender.append((byte) value);
                    case SMALLINT -> appender.append((short) value);
                    case INTEGER -> appender.append((int) value);
                    case DATE -> appender.appendEpochDays((int) value);
                    case TIMESTAMP -> appender.appendEpochMicros(value);
                    default -> appender.append(value);
                }
            });
        }

        @Override
        public void add(double value) {
            addValue(() -> appender.append(value));
        }

        @Override
        public void add(String value) {
            addValue(() -> appender.append(value));
        }

        @Override
        public void addNull() {
            addValue(appender::appendNull);
        }

        @Override
        public void endRow() {
            run(appender::endRow);
            column = 0;
        }

        private void addValue(Step step) {
            if (column == 0) {
                run(appender::beginRow);
            }
            run(step);
            column++;
        }

        private static void run(Step step) {
            try {
                step.run();
            } catch (SQLException e) {
                throw failure(e);
            }
        }
    }
}
