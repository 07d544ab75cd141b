package dev.locust.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.format.BatchWriter;
import dev.locust.format.FileColumn;
import dev.locust.format.FileScan;
import dev.locust.format.FileTable;
import dev.locust.format.Input;
import dev.locust.format.InputFile;
import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryBudget;
import dev.locust.runtime.Progress;
import dev.locust.runtime.StatementContext;
import dev.locust.runtime.WorkerPool;
import dev.locust.type.Field;
import dev.locust.type.JavaValues;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Reads and writes files with Locust and with DuckDB, as rows of Java values that can be compared. */
abstract class ParquetFixture {
    private static WorkerPool workers;
    private static Connection duck;

    @TempDir
    Path directory;

    final MemoryBudget budget = new MemoryBudget(256 << 20);

    record Loaded(List<Field> fields, List<List<Object>> rows, List<String> warnings) {
        List<String> columns() {
            return fields.stream()
                    .map(field -> field.name() + " " + field.type())
                    .toList();
        }

        List<Object> column(int index) {
            return rows.stream().map(row -> row.get(index)).toList();
        }
    }

    @BeforeAll
    static void start() throws SQLException {
        workers = new WorkerPool(1);
        duck = DriverManager.getConnection("jdbc:duckdb:");
        run("SET threads = 1; SET autoinstall_known_extensions = false");
    }

    @AfterAll
    static void stop() throws SQLException {
        workers.close();
        duck.close();
    }

    @AfterEach
    void givesAllMemoryBack() {
        assertThat(budget.usedBytes()).isZero();
    }

    StatementContext context() {
        return new StatementContext(workers, budget, Batch.SIZE, new Cancellation(), new Progress());
    }

    static void run(String sql) throws SQLException {
        try (Statement statement = duck.createStatement()) {
            statement.execute(sql);
        }
    }

    Path duckWrites(String query, String options) throws SQLException, IOException {
        Path file = Files.createTempFile(directory, "duck", ".parquet");
        run("COPY (" + query + ") TO '" + file + "' (FORMAT parquet" + (options.isEmpty() ? "" : ", ") + options + ")");
        return file;
    }

    static List<List<Object>> duckReads(String query) throws SQLException {
        List<List<Object>> rows = new ArrayList<>();
        try (Statement statement = duck.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            int width = result.getMetaData().getColumnCount();
            while (result.next()) {
                List<Object> row = new ArrayList<>();
                for (int i = 1; i <= width; i++) {
                    Object value = result.getObject(i);
                    row.add(comparable(
                            switch (value) {
                                case java.sql.Timestamp _ -> result.getObject(i, LocalDateTime.class);
                                case java.sql.Date _ -> result.getObject(i, LocalDate.class);
                                case null, default -> value;
                            }));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    static Object comparable(Object value) {
        return switch (value) {
            case Float number -> number.doubleValue();
            case Double number -> number;
            case Number number -> new BigDecimal(number.toString()).stripTrailingZeros();
            case OffsetDateTime time ->
                time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
            case java.util.UUID id -> id.toString();
            case null, default -> value;
        };
    }

    static List<Object> row(Object... values) {
        return Arrays.stream(values).map(ParquetFixture::comparable).toList();
    }

    static ReadOptions declaring(FileColumn... columns) {
        return ReadOptions.DEFAULTS.forTable(List.of(columns), List.of());
    }

    <T> T withTable(ReadOptions options, List<Input> inputs, Function<FileTable, T> use) {
        StatementContext context = context();
        List<InputFile> files =
                inputs.stream().map(input -> InputFile.open(input, context)).toList();
        try (FileTable table = ParquetTable.open(files, options, context)) {
            return use.apply(table);
        } finally {
            files.forEach(InputFile::close);
        }
    }

    static List<Input> inputs(Path... files) {
        return Arrays.stream(files).<Input>map(Input.File::new).toList();
    }

    Loaded read(Path... files) {
        return read(ReadOptions.DEFAULTS, files);
    }

    Loaded read(ReadOptions options, Path... files) {
        return withTable(options, inputs(files), table -> scan(table, all(table), _ -> true));
    }

    static List<Integer> all(FileTable table) {
        return IntStream.range(0, table.fields().size()).boxed().toList();
    }

    /** Reads three parts at a time, the last of them first, as workers might. */
    static Loaded scan(FileTable table, List<Integer> columns, Predicate<List<Range>> mayMatch) {
        List<Field> fields = columns.stream().map(table.fields()::get).toList();
        List<List<Object>> rows = new ArrayList<>();
        try (FileScan scan = table.scan(columns, mayMatch)) {
            List<FileScan.Part> parts;
            do {
                parts = Stream.generate(scan::next)
                        .limit(3)
                        .filter(Objects::nonNull)
                        .toList();
                List<Batch> batches =
                        parts.reversed().stream().map(FileScan.Part::read).toList();
                batches.reversed().forEach(batch -> rows.addAll(rows(fields, batch)));
                parts.forEach(FileScan.Part::close);
            } while (!parts.isEmpty());
        }
        return new Loaded(fields, rows, table.warnings());
    }

    static List<List<Object>> rows(List<Field> fields, Batch batch) {
        List<List<Object>> rows = new ArrayList<>();
        for (int row = 0; row < batch.rowCount(); row++) {
            List<Object> values = new ArrayList<>();
            for (int i = 0; i < fields.size(); i++) {
                Object stored = batch.vector(i).get(row);
                values.add(
                        stored == null
                                ? null
                                : comparable(JavaValues.toJava(fields.get(i).type(), stored)));
            }
            rows.add(values);
        }
        return rows;
    }

    /** Names the first difference, and not thousands of rows. */
    static void assertSameRows(List<List<Object>> actual, List<List<Object>> expected, String description) {
        assertThat(actual.size()).as(description).isEqualTo(expected.size());
        for (int i = 0; i < actual.size(); i++) {
            if (!actual.get(i).equals(expected.get(i))) {
                assertThat(actual.get(i)).as("%s, row %d", description, i + 1).isEqualTo(expected.get(i));
            }
        }
    }

    Path write(List<Field> fields, List<Batch> batches, NamedOptions options) throws IOException {
        Path file = Files.createTempFile(directory, "locust", ".parquet");
        try (OutputStream out = Files.newOutputStream(file);
                BatchWriter writer = ParquetWriter.open(out, fields, options, context())) {
            for (Batch batch : batches) {
                writer.write(batch);
            }
            writer.finish();
        }
        return file;
    }

    /** One column, from values in their stored form. */
    static Batch batch(Type type, Object... values) {
        Vector vector = Vector.of(type, values.length);
        for (int i = 0; i < values.length; i++) {
            vector.set(i, values[i]);
        }
        return new Batch(List.of(vector), values.length);
    }
}
