package dev.locust.bench.engine;

import dev.locust.bench.data.DataColumn;
import dev.locust.bench.data.GeneratedTable;
import dev.locust.bench.data.Schema;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * QuestDB with symbols and a designated timestamp, as a {@link QuestDbServer}. Its tables are mapped files in the page
 * cache. It takes only rows in time order, and queries that are spelled for it.
 *
 * @param writer makes the Parquet files that it loads
 */
public record QuestDb(DuckDb writer) implements Peer {
    public static final String NAME = "QuestDB";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String version() {
        return QuestDbServer.version();
    }

    @Override
    public Loaded load(Schema schema, int threads) {
        Map<String, Path> files = writer.exportAsParquet(schema);
        QuestDbServer server = new QuestDbServer(writer.directory(), threads);
        try {
            Connection connection = server.connect();
            try (Statement statement = connection.createStatement()) {
                for (GeneratedTable table : schema.tables()) {
                    Path file = Objects.requireNonNull(files.get(table.table()));
                    statement.execute(definitionOf(table));
                    statement.execute("INSERT INTO %s SELECT * FROM read_parquet(%s)"
                            .formatted(table.table(), FileEngine.quote(file.getFileName())));
                }
            }
            Engine engine = new Served(new JdbcEngine(connection, "mapped", UnaryOperator.identity()), server);
            return new Loaded(List.of(engine), sizeBytes(engine));
        } catch (SQLException | RuntimeException e) {
            server.close();
            throw new IllegalStateException("QuestDB failed: " + e.getMessage(), e);
        }
    }

    /** Without a write-ahead log, the rows are there as soon as the INSERT returns. */
    private static String definitionOf(GeneratedTable table) {
        String columns = table.columns().stream()
                .map(column -> column.name() + " " + typeOf(column))
                .collect(Collectors.joining(", "));
        DataColumn time = table.columns().stream()
                .filter(column -> column.kind() == DataColumn.Kind.TIMESTAMP)
                .findFirst()
                .orElseThrow();
        return "CREATE TABLE %s (%s) TIMESTAMP(%s) PARTITION BY DAY BYPASS WAL"
                .formatted(table.table(), columns, time.name());
    }

    private static String typeOf(DataColumn column) {
        return switch (column.kind()) {
            case TINYINT -> "BYTE";
            case SMALLINT -> "SHORT";
            case INTEGER -> "INT";
            case BIGINT -> "LONG";
            case MONEY -> "DECIMAL(15,2)";
            case TEXT -> "VARCHAR";
            case ENUM -> "SYMBOL";
            case DOUBLE, DATE, TIMESTAMP -> column.kind().name();
        };
    }

    private static long sizeBytes(Engine engine) {
        Answer size = engine.run("SELECT sum(diskSize) FROM table_storage()");
        return (Long) Objects.requireNonNull(size.rows().getFirst().getFirst());
    }

    @Override
    public Engine open(Map<String, Path> files, int threads) {
        throw new UnsupportedOperationException("QuestDB cannot query a text file where it lies");
    }

    /** A connection that ends its server. */
    private record Served(Engine client, QuestDbServer server) implements Engine {
        @Override
        public String mode() {
            return client.mode();
        }

        @Override
        public String translate(String sql) {
            return client.translate(sql);
        }

        @Override
        public Answer run(String sql) {
            return client.run(sql);
        }

        @Override
        public void close() {
            try (server) {
                client.close();
            }
        }
    }
}
