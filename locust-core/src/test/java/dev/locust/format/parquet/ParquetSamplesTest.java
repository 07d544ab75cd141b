package dev.locust.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locust.format.FileColumn;
import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import dev.locust.type.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Files from other writers: the Parquet project's own samples, and a month of taxi rides. */
class ParquetSamplesTest extends ParquetFixture {
    private static final Path DATA = Path.of(System.getProperty("locust.samples", "../../shared/data"));
    private static final ReadOptions BINARY_AS_TEXT = new ReadOptions(
            NamedOptions.NONE.with("binary_as_string", "true"), List.of(), List.of(), List.of(), false, 1);

    /** DuckDB lacks the first one's codec, and the second holds the year 290000. */
    private static final Set<String> APART = Set.of("hadoop_lz4_compressed.parquet", "int96_from_spark.parquet");

    @BeforeEach
    void needsSamples() {
        assumeTrue(Files.exists(DATA.resolve("parquet")), "there is no ../shared/data beside the checkout");
    }

    private static List<Path> samples() throws IOException {
        try (Stream<Path> files = Files.list(DATA.resolve("parquet"))) {
            return files.filter(file -> file.toString().endsWith(".parquet"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void readsWhatDuckDbReads() throws Exception {
        List<Path> files = new ArrayList<>(samples());
        files.removeIf(file -> APART.contains(file.getFileName().toString()));
        files.add(DATA.resolve("taxi/green_tripdata_2024-01.parquet"));
        for (Path file : files) {
            assertSameRows(
                    read(BINARY_AS_TEXT, file).rows(),
                    duckReads("FROM read_parquet('" + file + "', binary_as_string = true)"),
                    file.toString());
        }
    }

    @Test
    void readsHadoopsFramesOfLz4() {
        assertThat(read(DATA.resolve("parquet/hadoop_lz4_compressed.parquet")).rows())
                .isEqualTo(
                        read(DATA.resolve("parquet/lz4_raw_compressed.parquet")).rows())
                .hasSize(4);
    }

    @Test
    void refusesATimestampBeyondTheCalendar() {
        assertThatThrownBy(() -> read(DATA.resolve("parquet/int96_from_spark.parquet")))
                .hasMessageContaining("row 6, column \"a\"")
                .hasMessageContaining("out of range for TIMESTAMP");
    }

    @Test
    void givesInt96TimestampsAsNanosecondsOnRequest() {
        Path file = DATA.resolve("parquet/alltypes_plain.parquet");
        Loaded nanos = read(declaring(new FileColumn("timestamp_col", Type.TIMESTAMP_NANOS)), file);
        assertThat(nanos.columns()).contains("timestamp_col TIMESTAMP(9)");
        assertThat(nanos.rows()).isEqualTo(read(file).rows());
    }

    @Test
    void survivesMutations() throws IOException {
        Random random = new Random(1);
        for (Path file : samples()) {
            if (Files.size(file) < 5000) {
                Mutations.check(this, Files.readAllBytes(file), Integer.getInteger("locust.mutations", 40), random);
            }
        }
    }
}
