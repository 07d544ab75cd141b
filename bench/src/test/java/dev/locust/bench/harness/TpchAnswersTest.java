package dev.locust.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.bench.data.Schema;
import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.engine.Engine;
import dev.locust.bench.engine.LocustEngine;
import dev.locust.bench.workload.TpchQueries;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The 22 queries of TPC-H agree with DuckDB. */
class TpchAnswersTest {
    private static final double SCALE = 0.01;
    private static final Schema SCHEMA = TpchQueries.schemaAt(SCALE);
    private static Map<String, Path> files = Map.of();
    private static List<Expectation> expectations = List.of();

    @BeforeAll
    static void askDuckDb(@TempDir Path directory) {
        DuckDb duckDb = new DuckDb(directory);
        files = duckDb.exportAsParquet(SCHEMA);
        List<Engine> modes = duckDb.load(SCHEMA, 2).modes();
        try {
            expectations = TpchQueries.at(SCALE).stream()
                    .map(query -> Expectation.from(DuckDb.NAME, modes.getFirst(), query))
                    .toList();
        } finally {
            modes.forEach(Engine::close);
        }
    }

    @ParameterizedTest(name = "partitions of {0} rows, batches of {1}")
    @CsvSource({"1048576, 1024", "1500, 100"})
    void allQueriesAgree(int partitionRows, int batchRows) {
        assertThat(expectations).hasSize(22);
        Database.Builder sizes =
                Database.builder().threads(2).partitionSize(partitionRows).batchSize(batchRows);
        try (Engine locust = new LocustEngine(sizes, files, SCHEMA.views())) {
            Assertions.assertAll(expectations.stream()
                    .map(expectation -> () ->
                            expectation.check(locust.run(expectation.query().sql()))));
        }
    }
}
