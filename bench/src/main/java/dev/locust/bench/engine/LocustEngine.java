package dev.locust.bench.engine;

import dev.locust.api.Appender;
import dev.locust.api.ColumnInfo;
import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.TableInfo;
import dev.locust.bench.data.DataColumn;
import dev.locust.bench.data.Dataset;
import dev.locust.bench.data.GeneratedTable;
import dev.locust.bench.data.RowSink;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Locust with its default settings. */
public final class LocustEngine implements GrowingEngine {
    private final Database database;
    private final Session session;

    public LocustEngine(int threads) {
        this(Database.builder().threads(threads));
    }

    public LocustEngine(Database.Builder settings) {
        database = settings.open();
        database.warmUp();
        session = database.session();
    }

    /** With a table from each file, and views given as {@code name AS query}. */
    public LocustEngine(Database.Builder settings, Map<String, Path> files, List<String> views) {
        this(settings);
        files.forEach((table, file) -> run("CREATE TABLE " + table + " AS SELECT * FROM " + FileEngine.quote(file)));
        views.forEach(view -> run("CREATE VIEW " + view));
    }

    public LocustEngine(Dataset dataset, int threads) {
        this(threads);
        load(dataset, dataset::writeTo);
    }

    /** Creates the dataset's table, and fills it in one commit with what the source writes. */
    public void load(Dataset dataset, Consumer<RowSink> source) {
        try (Feed feed = create(dataset)) {
            feed.commit(source);
        }
    }

    @Override
    public Feed create(GeneratedTable table) {
        String columns = table.columns().stream()
                .map(column -> column.name() + " " + typeOf(column))
                .collect(Collectors.joining(", "));
        session.execute("CREATE TABLE " + table.table() + " (" + columns + ")").close();
        return new AppenderSink(session.appender(table.table()), table.columns());
    }

    /** The version, and the kernels that this JVM gives it. */
    public static String describe() {
        try (Database empty = Database.builder().threads(1).open()) {
            return "Locust " + Database.version() + " on " + empty.kernels();
        }
    }

    private static String typeOf(DataColumn column) {
        return switch (column.kind()) {
            case TINYINT, SMALLINT, INTEGER, BIGINT -> "BIGINT";
            case MONEY -> "DECIMAL(15,2)";
            case TEXT, ENUM -> "TEXT";
            case DOUBLE, DATE, TIMESTAMP -> column.kind().name();
        };
    }

    @Override
    public String mode() {
        return "memory";
    }

    @Override
    public String translate(String sql) {
        return sql;
    }

    @Override
    public Answer run(String sql) {
        try (Result result = session.execute(sql)) {
            List<String> columns =
                    result.columns().stream().map(ColumnInfo::name).toList();
            List<List<@Nullable Object>> rows = new ArrayList<>();
            while (result.next()) {
                List<@Nullable Object> row = new ArrayList<>(columns.size());
                for (int column = 0; column < columns.size(); column++) {
                    row.add(result.getObject(column));
                }
                rows.add(row);
            }
            return new Answer(columns, rows);
        }
    }

    public Session newSession() {
        return database.session();
    }

    public long sizeBytes() {
        return session.tables().stream().mapToLong(TableInfo::sizeBytes).sum();
    }

    @Override
    public void close() {
        session.close();
        database.close();
    }

    private static final class AppenderSink implements RowSink, Feed {
        private final Appender appender;
        private final List<DataColumn> columns;
        private int column;

        AppenderSink(Appender appender, List<DataColumn> columns) {
            this.appender = appender;
            this.columns = columns;
        }

        @Override
        public void add(long value) {
            switch (columns.get(column++).kind()) {
                case MONEY -> appender.append(BigDecimal.valueOf(value, 2));
                case DATE -> appender.append(LocalDate.ofEpochDay(value));
                case TIMESTAMP -> appender.appendEpochMicros(value);
                default -> appender.append(value);
            }
        }

        @Override
        public void add(double value) {
            column++;
            appender.append(value);
        }

        @Override
        public void add(String value) {
            column++;
            appender.append(value);
        }

        @Override
        public void addNull() {
            column++;
            appender.appendNull();
        }

        @Override
        public void endRow() {
            column = 0;
            appender.endRow();
        }

        @Override
        public void commit(Consumer<RowSink> source) {
            source.accept(this);
            appender.commit();
        }

        @Override
        public void close() {
            appender.close();
        }
    }
}
