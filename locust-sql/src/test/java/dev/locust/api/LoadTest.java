package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locust.error.ErrorCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadTest extends ApiFixture {
    private static final LoadOptions HEADERLESS = LoadOptions.defaults().withHeader(false);

    @TempDir
    Path directory;

    private long load(String content, LoadOptions options) throws IOException {
        return session.load("t", List.of(Files.writeString(directory.resolve("t.csv"), content)), options);
    }

    private long load(String content) throws IOException {
        return load(content, LoadOptions.defaults());
    }

    @Test
    void textAfterTheSampleWidensTheColumn() throws IOException {
        assertThat(load("code,qty\n" + "1.50,1\n".repeat(100_000) + "K7,4\n")).isEqualTo(100_001);
        assertThat(rows("SELECT count(*), min(code), max(code), sum(qty) FROM t"))
                .containsExactly("100001|1.50|K7|100004");
        assertThat(session.progress()).isEqualTo(1);
    }

    @Test
    void rowsKeepTheirOrder() throws IOException {
        load(LongStream.range(0, 200_000).mapToObj(Long::toString).collect(Collectors.joining("\n", "n\n", "\n")));
        assertThat(rows("SELECT count(*) FROM t WHERE n = rowid")).containsExactly("200000");
    }

    @Test
    void aBadLineLoadsNothing() throws IOException {
        String bad = "a,b\n" + "1,2\n".repeat(200_000) + "3\n";
        assertThat(fails(ErrorCode.BAD_FILE_FORMAT, () -> load(bad)))
                .hasMessageContaining("t.csv, line 200002, column 2");
        assertThat(session.tables()).isEmpty();
        assertThat(database.memory().usedBytes()).isZero();
        load("a,b\n5,6\n");
        fails(ErrorCode.BAD_FILE_FORMAT, () -> load(bad));
        assertThat(rows("SELECT a, b FROM t")).containsExactly("5|6");
    }

    @Test
    void anExistingTableKeepsItsTypesAndTakesColumnsByName() throws IOException {
        rows("CREATE TABLE t (a TEXT, b DECIMAL(5,2), c BIGINT)");
        load("B,a\n1.5,7\n");
        load("x,2,3\n", HEADERLESS);
        load("0.5\n", HEADERLESS.withColumns(List.of(LoadColumn.scaled("C", 2))));
        assertThat(load("")).isZero();
        assertThat(rows("SELECT * FROM t")).containsExactly("7|1.50|NULL", "x|2.00|3", "NULL|NULL|50");
        fails(ErrorCode.UNDEFINED_COLUMN, () -> load("a,z\n1,2\n"));
        fails(ErrorCode.INVALID_TEXT, () -> load("c\n1.5\n"));
        fails(
                ErrorCode.UNDEFINED_COLUMN,
                () -> load("1\n", HEADERLESS.withColumns(List.of(LoadColumn.of("z", "TEXT")))));
        fails(
                ErrorCode.DATATYPE_MISMATCH,
                () -> load("1\n", HEADERLESS.withColumns(List.of(LoadColumn.of("c", "TEXT")))));
    }

    @Test
    void givenColumnsReplaceTheHeader() throws IOException {
        List<LoadColumn> columns = List.of(
                LoadColumn.of("id", "int"), LoadColumn.of("note", "TEXT").keepEmpty());
        load("x,y\n007,\n", LoadOptions.defaults().withColumns(columns));
        assertThat(rows("SELECT id, note = '' FROM t")).containsExactly("7|true");
    }

    @Test
    void givenColumnsAreChecked() {
        for (String type : List.of("BLOBBY", "", "TEXT, d TEXT")) {
            fails(
                    ErrorCode.UNDEFINED_OBJECT,
                    () -> load("1\n", HEADERLESS.withColumns(List.of(LoadColumn.of("c", type)))));
        }
        LoadColumn number = LoadColumn.of("c", "BIGINT");
        fails(ErrorCode.DATATYPE_MISMATCH, () -> load("1\n", HEADERLESS.withColumns(List.of(number.keepEmpty()))));
        fails(ErrorCode.DUPLICATE_COLUMN, () -> load("1,2\n", HEADERLESS.withColumns(List.of(number, number))));
        fails(ErrorCode.INVALID_PARAMETER_VALUE, () -> LoadColumn.scaled("c", -1));
    }

    @Test
    void aLoadBeyondTheMemoryLimitFailsCleanly() throws IOException {
        String content = LongStream.range(0, 400_000)
                .mapToObj(n -> Long.toString(n * n * n * 0x9E3779B97F4A7C15L))
                .collect(Collectors.joining("\n"));
        List<Path> files = List.of(Files.writeString(directory.resolve("t.csv"), content));
        try (Database small = Database.builder().memoryLimit(2 << 20).open()) {
            fails(ErrorCode.OUT_OF_MEMORY, () -> small.session().load("t", files, HEADERLESS));
            assertThat(small.memory().usedBytes()).isZero();
        }
    }

    @Test
    void theCsvSpectrumSuiteReadsAsItsJsonSays() throws IOException {
        try (Stream<Path> files = Files.list(shared("csv/spectrum"))) {
            List<Path> samples =
                    files.filter(file -> file.toString().endsWith(".csv")).toList();
            assertThat(samples).isNotEmpty();
            for (Path sample : samples) {
                String name = sample.getFileName().toString().replace(".csv", "");
                // The suite knows only text. Among numbers, "" would be NULL.
                session.load(name, List.of(sample), LoadOptions.defaults().with("all_varchar", "true"));
                List<String> namesAndValues = new ArrayList<>();
                Result result = session.execute("SELECT * FROM \"" + name + "\"");
                while (result.next()) {
                    for (int column = 0; column < result.columns().size(); column++) {
                        namesAndValues.add(result.columns().get(column).name());
                        namesAndValues.add(result.getString(column));
                    }
                }
                assertThat(namesAndValues).as(name).isEqualTo(jsonStrings(sample.resolveSibling(name + ".json")));
            }
        }
    }

    private static List<String> jsonStrings(Path file) throws IOException {
        return Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*)\"")
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1).translateEscapes())
                .toList();
    }

    @Test
    void realTaxiFilesLoad() {
        session.load("green", List.of(shared("taxi/nyc-taxi.csv.gz")), HEADERLESS);
        assertThat(rows("SELECT column11, count(*) FROM green"))
                .containsExactly("0|3", "1|6016", "2|1103", "3|383", "4|76", "5|2197", "6|222");
        session.load("yellow", List.of(shared("taxi/yellow_tripdata_sample_2019-01.csv")), LoadOptions.defaults());
        assertThat(rows("SELECT count(*) FROM yellow")).containsExactly("10000");
        assertThat(rows(":schema yellow")).contains("pickup_datetime|TIMESTAMP", "total_amount|DOUBLE");
    }

    /** Tests run in the module's directory. */
    private static Path shared(String name) {
        Path path = Path.of("../../shared/data", name);
        assumeTrue(Files.exists(path), path + " is absent");
        return path;
    }

    @Test
    void rowsWithoutFieldsAreKeptUntilTheTableGainsSome(@TempDir Path directory) {
        for (String lines : List.of("{}\n", "{}\n{}\n", "{}\n", "{\"a\": 7}\n", "{}\n")) {
            try (Database reopened = Database.builder().directory(directory).open();
                    Session loader = reopened.session()) {
                for (int i = 0; i < 2; i++) {
                    loader.load(
                            "t",
                            "t.jsonl",
                            new ByteArrayInputStream(lines.getBytes(StandardCharsets.UTF_8)),
                            LoadOptions.defaults());
                }
                loader.execute("DELETE FROM t WHERE rowid = 0").close();
            }
        }
        try (Database reopened = Database.builder().directory(directory).open();
                Session reader = reopened.session()) {
            assertThat(ApiFixture.rows(reader.execute("SELECT count(*), sum(a) FROM t")))
                    .containsExactly("11|14");
        }
    }
}
