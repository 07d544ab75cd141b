package dev.locust.bench.engine;

import dev.locust.bench.data.DataColumn;
import dev.locust.bench.data.GeneratedTable;
import dev.locust.bench.data.RowSink;
import dev.locust.bench.data.Schema;
import dev.locust.type.SqlText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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
    public static final String NAME = "DuckDB";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String version() {
        try (Engine engine = engine(connect(1), "memory")) {
            return String.valueOf(engine.run("SELECT version()").onlyValue());
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public Loaded load(Schema schema, int threads) {
        try {
            Connection compressed = connect(threads);
            Connection plain = connect(threads);
            List<String> searchPath = new ArrayList<>();
            long sizeBytes = 0;
            for (GeneratedTable table : schema.tables()) {
                Path file = fileOf(table);
                String stored = "stored_" + table.table();
                String attach = "ATTACH " + FileEngine.quote(file) + " AS " + stored + " (READ_ONLY)";
                execute(compressed, attach);
                execute(
                        plain,
                        attach,
                        "CREATE TABLE %1$s AS FROM %2$s.%1$s".formatted(table.table(), stored),
                        "DETACH " + stored);
                searchPath.add(stored + ".main");
                sizeBytes += Files.size(file);
            }
            execute(compressed, "SET search_path = " + SqlText.literal(String.join(",", searchPath)));
            for (String view : schema.views()) {
                execute(compressed, "CREATE TEMPORARY VIEW " + view);
                execute(plain, "CREATE TEMPORARY VIEW " + view);
            }
            return new Loaded(List.of(engine(compressed, "file"), engine(plain, "memory")), sizeBytes);
        } catch (SQLException e) {
            throw failure(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The compressed files alone, with no copy in memory. */
    public Engine openFiles(Schema schema, int threads) {
        try {
            Connection connection = connect(threads);
            for (GeneratedTable table : schema.tables()) {
                execute(
                        connection,
                        "ATTACH " + FileEngine.quote(fileOf(table)) + " AS stored_" + table.table() + " (READ_ONLY)",
                        "CREATE VIEW %1$s AS FROM stored_%1$s.%1$s".formatted(table.table()));
            }
            return engine(connection, "file");
        } catch (SQLException e) {
            throw failure(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Its tables are uncompressed and in memory, where a commit waits for no disk. */
    public GrowingEngine openEmpty(int threads) {
        try {
            Connection connection = connect(threads);
            return new Growing(connection, engine(connection, "memory"));
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** The length of the compressed file that holds the table. */
    public long sizeBytes(GeneratedTable table) {
        try {
            return Files.size(fileOf(table));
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

    /** A file for each table, by the table's name. */
    public Map<String, Path> exportAsParquet(Schema schema) {
        Map<String, Path> files = new LinkedHashMap<>();
        for (GeneratedTable table : schema.tables()) {
            export(table, List.of("parquet")).values().forEach(file -> files.put(table.table(), file));
        }
        return files;
    }

    /** The dataset as DuckDB writes it by default for each extension. The files are kept beside its own. */
    public Map<String, Path> export(GeneratedTable dataset, List<String> extensions) {
        try (Connection connection = connect(Runtime.getRuntime().availableProcessors())) {
            Path stored = fileOf(dataset);
            execute(connection, "ATTACH " + FileEngine.quote(stored) + " AS stored (READ_ONLY)");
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
    private Path fileOf(GeneratedTable dataset) throws IOException, SQLException {
        String prefix = dataset.fileStem() + ".";
        Path file = directory.resolve(prefix + version() + "." + dataset.fingerprint() + ".duckdb");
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

    private static void write(GeneratedTable dataset, Path file) throws SQLException {

        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:")) {
            // By default DuckDB writes an old format, which lacks its newer compression methods.
            execute(connection, "ATTACH " + FileEngine.quote(file) + " AS stored (STORAGE_VERSION 'latest')");
            execute(connection, "CREATE TABLE stored." + definitionOf(dataset));
            // Otherwise the appender commits, and waits for the disk, every 2,048 rows.
            execute(connection, "BEGIN");
            try (DuckDBAppender appender =
                    connection.unwrap(DuckDBConnection.class).createAppender("stored", "main", dataset.table())) {
                dataset.writeTo(new AppenderSink(appender, dataset.columns()));
            }
            execute(connection, "COMMIT", "CHECKPOINT stored", "DETACH stored");
        }
    }

    private static String definitionOf(GeneratedTable table) {
        return table.columns().stream()
                .map(column -> column.name() + " " + typeOf(column))
                .collect(Collectors.joining(", ", table.table() + " (", ")"));
    }

    private static String typeOf(DataColumn column) {
        return switch (column.kind()) {
            case ENUM -> column.values().stream().map(SqlText::literal).collect(Collectors.joining(", ", "ENUM(", ")"));
            case MONEY -> "DECIMAL(15,2)";
            default -> column.kind().name();
        };
    }

    private Connection connect(int threads) throws SQLException {
        Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        String spill = "SET temp_directory = " + FileEngine.quote(directory.resolve("spill"));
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

    public static IllegalStateException failure(SQLException cause) {
        return new IllegalStateException("DuckDB failed: " + cause.getMessage(), cause);
    }

    private record Growing(Connection connection, Engine engine) implements GrowingEngine {
        @Override
        public Feed create(GeneratedTable table) {
            try {
                execute(connection, "CREATE TABLE " + definitionOf(table));
                return new AppenderSink(
                        connection.unwrap(DuckDBConnection.class).createAppender(table.table()), table.columns());
            } catch (SQLException e) {
                throw failure(e);
            }
        }

        @Override
        public String mode() {
            return engine.mode();
        }

        @Override
        public String translate(String sql) {
            return engine.translate(sql);
        }

        @Override
        public Answer run(String sql) {
            return engine.run(sql);
        }

        @Override
        public void close() {
            engine.close();
        }
    }

    private static final class AppenderSink implements RowSink, Feed {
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
                    case MONEY -> appender.appendDecimal(value);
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

        @Override
        public void commit(Consumer<RowSink> source) {
            source.accept(this);
            run(appender::flush);
        }

        @Override
        public void close() {
            run(appender::close);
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
