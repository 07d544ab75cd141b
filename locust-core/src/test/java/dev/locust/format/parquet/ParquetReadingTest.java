package dev.locust.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.batch.Batch;
import dev.locust.format.FileColumn;
import dev.locust.format.FileScan;
import dev.locust.format.Input;
import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** Files that DuckDB writes. */
class ParquetReadingTest extends ParquetFixture {
    private static final String EVERY_TYPE = """
            SELECT i, i %% 3 = 0 AS b, (i %% 200 - 100)::TINYINT AS t, (4294967295 - i)::UINTEGER AS u32,
                hash(i) AS u64, CASE WHEN i %% 7 > 0 THEN (i / 3)::FLOAT END AS f, i / 7 AS d,
                (i / 100 - 50)::DECIMAL(7, 2) AS d7, (i * -1001.5)::DECIMAL(18, 3) AS d18,
                ((i - 9)::HUGEINT * 1000000000000000000000)::DECIMAL(38, 5) AS d38,
                CASE WHEN i %% 5 > 0 THEN 'é' || i %% 11 END AS coded, CASE WHEN i %% 9 > 0 THEN 'row ü' || i END AS s,
                DATE '2020-01-01' + (i %% 400)::INT AS day, make_timestamp(i * 1000003) AS us,
                make_timestamp(i * 1000)::TIMESTAMP_MS AS ms, make_timestamp_ns(i * 1000003) AS ns,
                md5(i::TEXT)::UUID AS id, NULL::INT AS nothing
            FROM range(%d) r(i)""";

    @Test
    void readsEveryCodecAndEncoding() throws Exception {
        for (String codec : List.of("uncompressed", "snappy", "gzip", "zstd", "lz4_raw", "brotli")) {
            for (String version : List.of("V1", "V2")) {
                String options = "COMPRESSION " + codec + ", PARQUET_VERSION " + version;
                Path file = duckWrites(EVERY_TYPE.formatted(codec.equals("snappy") ? 17_000 : 300), options);
                assertSameRows(read(file).rows(), duckReads("FROM '" + file + "'"), options);
            }
        }
    }

    @Test
    void givesTheSameRowsToManyThreads() throws Exception {
        Path file = duckWrites("SELECT i, CASE WHEN i % 3 > 0 THEN 's' || i END AS s FROM range(300000) r(i)", "");
        LongAdder sound = new LongAdder();
        withTable(ReadOptions.DEFAULTS, inputs(file), table -> {
            try (FileScan scan = table.scan(all(table), _ -> true)) {
                IntStream.range(0, 4).parallel().forEach(_ -> {
                    for (FileScan.Part part = scan.next(); part != null; part = scan.next()) {
                        Batch batch = part.read();
                        for (int row = 0; row < batch.rowCount(); row++) {
                            long i = (Long) batch.vector(0).get(row);
                            sound.add(Objects.equals(batch.vector(1).get(row), i % 3 > 0 ? "s" + i : null) ? i : 0);
                        }
                        part.close();
                    }
                });
            }
            return table;
        });
        assertThat(sound.sum()).isEqualTo(300_000L * 299_999 / 2);
    }

    @Test
    void keepsValuesThatHaveNoTypeOfTheirOwn() throws Exception {
        Loaded loaded = read(duckWrites("""
                SELECT TIME '08:04:07.25' AS t, INTERVAL '14 months 3 days 1.5 seconds' AS i, '\\xFF\\x5Ca'::BLOB AS b,
                    'plain'::BLOB AS p, 'x'::ENUM('x') AS e, 18446744073709551615::UBIGINT AS u""", ""));
        assertThat(loaded.columns())
                .containsExactly("t TEXT", "i INTERVAL", "b TEXT", "p TEXT", "e TEXT", "u DECIMAL(20,0)");
        String interval = ValueText.format(Type.INTERVAL, new Interval(14, 3, 1_500_000));
        BigInteger greatest = new BigInteger("18446744073709551615");
        assertThat(loaded.rows()).containsExactly(row("08:04:07.25", interval, "\\xFF\\x5Ca", "plain", "x", greatest));
    }

    @Test
    void flattensStructsAndLeavesListsOut() throws Exception {
        Loaded loaded = read(duckWrites("""
                SELECT * FROM (VALUES ([1], {'a': 1, 'in': {'b': 'x'}}, MAP {1: 2}, 7), ([], {'a': NULL, 'in': NULL}, NULL, 8),
                    (NULL, NULL, NULL, 9)) v(l, s, m, z)""", ""));
        assertThat(loaded.columns()).containsExactly("s.a BIGINT", "s.in.b TEXT", "z BIGINT");
        assertThat(loaded.rows()).containsExactly(row(1, "x", 7), row(null, null, 8), row(null, null, 9));
        assertThat(loaded.warnings()).hasSize(2).first().asString().contains("\"l\" is left out");
    }

    @Test
    void namesTheRowOfAValueThatItCannotHold() throws Exception {
        Path dates = duckWrites(
                "SELECT CASE WHEN i = 9000 THEN DATE 'infinity' WHEN i % 2 = 1 THEN DATE '2020-01-01' END AS d"
                        + " FROM range(10000) r(i)",
                "");
        assertThatThrownBy(() -> read(dates)).hasMessageContaining(dates + ", row 9001, column \"d\"");
        Path bytes = duckWrites("SELECT * FROM (VALUES ('a\\xC3'::BLOB), ('\\xA9'::BLOB)) v(b)", "");
        NamedOptions asText = NamedOptions.NONE.with("binary_as_string", "true");
        assertThatThrownBy(() -> read(new ReadOptions(asText, List.of(), List.of(), List.of(), false, 1), bytes))
                .hasMessageContaining("row 1, column \"b\": the text is not UTF-8");
    }

    @Test
    void matchesFilesByNameAndJoinsTheirTypes() throws Exception {
        Loaded loaded = read(
                duckWrites("SELECT 1 AS n, DATE '2020-01-02' AS t, 5 AS x, NULL AS late, 2 AS f", ""),
                duckWrites(
                        "SELECT 0.5::DOUBLE AS f, 'b' AS extra, TIMESTAMP '2020-01-02 03:04' AS T, 2.25 AS N,"
                                + " '007' AS x, DATE '2020-01-01' AS late",
                        ""));
        assertThat(loaded.columns())
                .containsExactly("n DECIMAL(21,2)", "t TIMESTAMP", "x TEXT", "late DATE", "f DOUBLE", "extra TEXT");
        assertThat(loaded.rows().getFirst())
                .isEqualTo(row(1, LocalDateTime.of(2020, 1, 2, 0, 0), "5", null, 2.0, null));
        assertThat(loaded.column(0)).isEqualTo(row(1, new BigDecimal("2.25")));
        assertThat(loaded.warnings()).singleElement().asString().contains("\"x\" is read as TEXT");
    }

    @Test
    void convertsExactlyOrRefuses() throws Exception {
        assertThat(converted("12.5::DOUBLE", new FileColumn("v", Type.decimal(30, 2))))
                .isEqualTo(new BigDecimal("12.5"));
        assertThat(converted("12.34::DOUBLE", new FileColumn("v", Type.BIGINT, false, 2, false)))
                .isEqualTo(comparable(1234));
        assertThat(converted("7.00", new FileColumn("v", Type.BIGINT))).isEqualTo(comparable(7));
        assertThat(converted("0.1", new FileColumn("V", Type.DOUBLE))).isEqualTo(0.1);
        assertThat(converted("'12'", new FileColumn("v", Type.BIGINT))).isEqualTo(comparable(12));
        assertThat(converted("12", FileColumn.atLeast("v", Type.TEXT))).isEqualTo("12");
        assertThat(converted("1.5::DOUBLE", FileColumn.atLeast("v", Type.BIGINT)))
                .isEqualTo(1.5);
        Map.of(
                        "9007199254740993", Type.DOUBLE,
                        "1.5::DOUBLE", Type.BIGINT,
                        "'nan'::DOUBLE", Type.BIGINT,
                        "1.25", Type.decimal(5, 1),
                        "1000", Type.decimal(4, 2),
                        "'1.25'", Type.decimal(5, 1),
                        "TIMESTAMP '2020-01-01 00:00:01'", Type.DATE,
                        "DATE '9999-01-01'", Type.TIMESTAMP_NANOS)
                .forEach((value, type) -> assertThatThrownBy(() -> converted(value, new FileColumn("v", type)))
                        .hasMessageContaining("row 1, column \"v\": " + type + " cannot hold"));
        assertThatThrownBy(() -> converted("DATE '2020-01-01'", new FileColumn("v", Type.BIGINT)))
                .hasMessageContaining("column \"v\": a DATE cannot be read as BIGINT");
    }

    private Object converted(String value, FileColumn column) throws Exception {
        return read(declaring(column), duckWrites("SELECT " + value + " AS v", ""))
                .column(0)
                .getFirst();
    }

    @Test
    void offersRangesThatHoldEveryValue() throws Exception {
        Path file = duckWrites(EVERY_TYPE.formatted(5000), "ROW_GROUP_SIZE 2048");
        withTable(ReadOptions.DEFAULTS, inputs(file), table -> {
            assertThat(RangeCheck.ranges(table)).hasSize(3);
            assertThat(scan(table, List.of(0), ranges -> ranges.getFirst().contains(4999))
                            .rows())
                    .hasSize(904);
            assertThat(scan(table, List.of(), _ -> true).rows()).hasSize(5000);
            return table;
        });
    }

    @Test
    void readsStreamsAndGzippedFiles() throws Exception {
        byte[] bytes = Files.readAllBytes(duckWrites("SELECT 42 AS v", ""));
        Path gzipped = directory.resolve("v.parquet.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzipped))) {
            out.write(bytes);
        }
        List<Input> inputs = List.of(new Input.File(gzipped), new Input.Stream("-", new ByteArrayInputStream(bytes)));
        Loaded loaded = withTable(ReadOptions.DEFAULTS, inputs, table -> scan(table, all(table), _ -> true));
        assertThat(loaded.rows()).containsExactly(row(42), row(42));
    }

    @Test
    void refusesDamagedFiles() throws Exception {
        byte[] bytes = Files.readAllBytes(
                duckWrites(EVERY_TYPE.formatted(40), "COMPRESSION uncompressed, PARQUET_VERSION V2"));
        Path cut = directory.resolve("cut.parquet");
        for (int length : List.of(4, 11, bytes.length / 2, bytes.length - 1)) {
            Files.write(cut, Arrays.copyOf(bytes, length));
            assertThatThrownBy(() -> read(cut)).hasMessageContaining("cut.parquet: the file is damaged");
        }
        assertThat(Mutations.check(this, bytes, Integer.getInteger("locust.mutations", 300), new Random(2)))
                .isPositive();
    }
}
