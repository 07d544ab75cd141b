package dev.locust.bench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.bench.data.Dataset;
import dev.locust.bench.data.Fingerprint;
import dev.locust.bench.data.Rides;
import dev.locust.bench.data.Rides.Order;
import dev.locust.bench.data.Schema;
import dev.locust.bench.data.WithNulls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DuckDbTest {
    @TempDir
    Path directory;

    @Test
    void translatesWhatDuckDbSpellsOtherwise() {
        assertThat(DuckDbDialect.translate(
                        "SELECT to_year(t), a / 5, count(0) AS n FROM t WHERE b = \"x\" ORDER BY n LIMIT 3"))
                .isEqualTo(
                        "SELECT year(t), a // 5, count(*) AS n FROM t WHERE b = 'x' GROUP BY ALL ORDER BY n LIMIT 3");
        assertThat(DuckDbDialect.translate("SELECT s FROM (SELECT a, sum(b) AS s FROM t) AS u LIMIT 1"))
                .isEqualTo("SELECT s FROM (SELECT a, sum(b) AS s FROM t GROUP BY ALL) AS u LIMIT 1");
        assertThat(DuckDbDialect.translate("SELECT a, max(b) FROM t GROUP BY a"))
                .isEqualTo("SELECT a, max(b) FROM t GROUP BY a");
    }

    @Test
    void bothModesHoldEveryShuffledIdOnce() {
        String sql =
                "SELECT count(DISTINCT trip_id), min(trip_id), max(trip_id), abs(corr(trip_id, rowid)) < 0.1 FROM trips";
        assertThat(firstRows(new Rides(5000, Order.SHUFFLED_ROWS), sql))
                .hasSize(2)
                .containsOnly(List.of(5000L, 1L, 5000L, true));
    }

    @Test
    void aFileIsReusedUntilItsRowsChange() throws IOException {
        Dataset fewNulls = new WithNulls(new Rides(1000, Order.SORTED), 5);
        Dataset allNulls = new WithNulls(new Rides(1000, Order.SORTED), 100);
        String sql = "SELECT count(cab_type) BETWEEN 900 AND 990 FROM trips";
        assertThat(firstRows(fewNulls, sql)).containsOnly(List.of(true));
        Files.setLastModifiedTime(onlyFile(), FileTime.fromMillis(0));
        assertThat(firstRows(fewNulls, sql)).containsOnly(List.of(true));
        assertThat(Files.getLastModifiedTime(onlyFile()).toMillis()).isZero();

        assertThat(firstRows(allNulls, sql)).containsOnly(List.of(false));
        assertThat(onlyFile().toString()).contains(Fingerprint.of(allNulls));
    }

    private Path onlyFile() throws IOException {
        try (Stream<Path> listing = Files.list(directory)) {
            List<Path> files = listing.toList();
            assertThat(files).hasSize(1);
            return files.getFirst();
        }
    }

    private List<List<Object>> firstRows(Dataset dataset, String sql) {
        List<Engine> modes = new DuckDb(directory).load(Schema.of(dataset), 1).modes();
        try {
            return modes.stream()
                    .map(engine -> engine.run(sql).rows().getFirst())
                    .toList();
        } finally {
            modes.forEach(Engine::close);
        }
    }
}
