package dev.locust.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.error.LocustException;
import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import dev.locust.type.Field;
import dev.locust.type.Interval;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ParquetWritingTest extends ParquetFixture {
    private static final List<Type> TYPES = List.of(
            Type.BOOLEAN,
            Type.BIGINT,
            Type.DOUBLE,
            Type.decimal(5, 2),
            Type.decimal(18, 0),
            Type.decimal(19, 4),
            Type.decimal(38, 10),
            Type.TEXT,
            Type.DATE,
            Type.TIMESTAMP,
            Type.TIMESTAMP_NANOS,
            Type.INTERVAL);

    @Test
    void whatIsWrittenIsReadBackByLocustAndDuckDb() throws Exception {
        List<String> codecs = List.of("snappy", "zstd", "gzip", "lz4", "none");
        List<Field> fields = IntStream.range(0, TYPES.size())
                .mapToObj(i -> new Field("c" + i, TYPES.get(i)))
                .toList();
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed);
            int rowCount = seed == 0 ? 21_000 : random.nextInt(500);
            Batch batch = new Batch(
                    TYPES.stream().map(type -> vector(type, rowCount, random)).toList(), rowCount);
            NamedOptions options = NamedOptions.NONE
                    .with("compression", codecs.get(seed % codecs.size()))
                    .with("row_group_size", seed == 0 ? "30000" : Integer.toString(1 + random.nextInt(400)));
            Path file = write(fields, List.of(batch), options);
            List<List<Object>> expected = rows(fields, batch);
            Loaded loaded = read(file);
            assertThat(loaded.fields()).isEqualTo(fields);
            assertSameRows(loaded.rows(), expected, "seed " + seed);
            withTable(ReadOptions.DEFAULTS, inputs(file), RangeCheck::ranges);

            // DuckDB's driver shifts early dates, so those are compared as numbers.
            String counts = "c8 - DATE '1970-01-01' AS c8, epoch_us(c9) AS c9, epoch_ns(c10) AS c10";
            List<Field> numbers = new ArrayList<>(fields);
            IntStream.rangeClosed(8, 10).forEach(i -> numbers.set(i, new Field("", Type.BIGINT)));
            assertSameRows(
                    duckReads("SELECT * REPLACE (" + counts + ") FROM '" + file + "'"),
                    rows(numbers, batch).stream()
                            .map(ParquetWritingTest::withoutPlus)
                            .toList(),
                    "seed " + seed);
        }
    }

    /** The last column is the interval, whose text in a file has no plus. */
    private static List<Object> withoutPlus(List<Object> row) {
        List<Object> written = new ArrayList<>(row);
        if (row.getLast() instanceof String interval) {
            written.set(row.size() - 1, interval.replace("+", ""));
        }
        return written;
    }

    private static Vector vector(Type type, int count, Random random) {
        double nullShare = List.of(0.0, 0.0, 0.1, 0.9, 1.0).get(random.nextInt(5));
        int distinct = List.of(1, 20, Integer.MAX_VALUE).get(random.nextInt(3));
        long base = random.nextLong();
        Vector vector = Vector.of(type, count);
        for (int row = 0; row < count; row++) {
            boolean isNull = random.nextDouble() < nullShare;
            vector.set(row, isNull ? null : value(type, new SplittableRandom(base + random.nextInt(distinct))));
        }
        return vector;
    }

    private static Object value(Type type, SplittableRandom random) {
        Range range = type.range();
        return switch (type.kind()) {
            case DOUBLE ->
                random.nextInt(50) == 0
                        ? List.of(Double.NaN, -0.0, 0.0, Double.NEGATIVE_INFINITY)
                                .get(random.nextInt(4))
                        : random.nextGaussian();
            case TEXT ->
                List.of("", "a\\", "é", "😀 long enough ")
                                .get(random.nextInt(4))
                                .repeat(random.nextInt(4))
                        + (random.nextBoolean() ? "" : random.nextInt());
            case INTERVAL -> new Interval(random.nextInt(-99, 99), random.nextInt(-99, 99), random.nextLong() >> 24);
            case BIGINT, TIMESTAMP_NANOS -> random.nextLong() >> random.nextInt(Long.SIZE);
            default -> {
                if (type.form() == Type.Form.LONG) {
                    yield random.nextLong(range.min(), range.max() + 1);
                }
                BigInteger large = BigInteger.valueOf(random.nextLong()).pow(3);
                yield large.remainder(BigInteger.TEN.pow(type.precision()));
            }
        };
    }

    @Test
    void duckDbCastsIntervalsToTheSameValues() throws Exception {
        Batch batch = batch(Type.INTERVAL, new Interval(-14, 3, -1_000_001), new Interval(1, -2, 90_000_000_000L));
        Path file = write(List.of(new Field("i", Type.INTERVAL)), List.of(batch), NamedOptions.NONE);
        assertThat(duckReads("SELECT i::INTERVAL IN (to_months(-14) + to_days(3) + to_microseconds(-1000001),"
                        + " to_months(1) + to_days(-2) + to_microseconds(90000000000)) FROM '" + file + "'"))
                .containsExactly(row(true), row(true));
    }

    @Test
    void boundsLetReadersSkipRowGroupsButNeverANaN() throws Exception {
        Batch batch = batch(Type.DOUBLE, 1.0, 2.0, 3.0, Double.NaN, null, null);
        Path file = write(
                List.of(new Field("d", Type.DOUBLE)), List.of(batch), NamedOptions.NONE.with("row_group_size", "2"));
        assertThat(withTable(ReadOptions.DEFAULTS, inputs(file), RangeCheck::ranges))
                .containsExactly(
                        List.of(new Range(OrderKeys.ofDouble(1), OrderKeys.ofDouble(2), false)),
                        List.of(Range.ANY.withNullable(false)),
                        List.of(Range.ONLY_NULL));
        assertThat(duckReads("FROM '" + file + "' WHERE d > 9")).containsExactly(row(Double.NaN));
    }

    @Test
    void writesOddNamesNoRowsAndBareNulls() throws Exception {
        List<Field> fields = Stream.of("a", "A", "", "x.y \"é\"")
                .map(name -> new Field(name, Type.NULL))
                .toList();
        Path empty = write(fields, List.of(), NamedOptions.NONE);
        assertThat(read(empty).fields()).extracting(Field::name).containsExactly("a", "A_1", "column3", "x.y \"é\"");
        assertThat(duckReads("SELECT count(*) FROM '" + empty + "'")).containsExactly(row(0));
        Vector nulls = batch(Type.NULL, null, null).vector(0);
        Path file = write(fields, List.of(new Batch(Collections.nCopies(4, nulls), 2)), NamedOptions.NONE);
        assertThat(read(file).rows())
                .isEqualTo(duckReads("FROM '" + file + "'"))
                .containsOnly(row(null, null, null, null));
    }

    @Test
    void noticesAChangedByteByItsChecksum() throws Exception {
        List<Field> fields = List.of(new Field("s", Type.TEXT));
        Path file = write(fields, List.of(batch(Type.TEXT, "needle")), NamedOptions.NONE.with("compression", "none"));
        String content = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.writeString(file, content.replaceFirst("needle", "noodle"), StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> read(file))
                .hasMessageContaining("column \"s\"")
                .hasMessageContaining("checksum");
    }

    @Test
    void refusesBadOptions() {
        List<Field> fields = List.of(new Field("s", Type.TEXT));
        Map.of("compression", "lzo", "row_group_size", "0", "header", "true")
                .forEach((name, value) -> assertThatThrownBy(
                                () -> write(fields, List.of(), NamedOptions.NONE.with(name, value)))
                        .isInstanceOf(LocustException.class)
                        .hasMessageContaining(name));
    }
}
