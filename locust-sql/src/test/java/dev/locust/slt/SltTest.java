package dev.locust.slt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.api.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each file under {@code slt} at every size. {@code -Dlocust.slt=NAME} picks the files whose name contains that. */
class SltTest {
    private static final Path FILES = Path.of("src/test/resources/slt");

    /** Most faults show only across the edge of a partition or a batch, or when partial results meet. */
    private static final Map<String, Supplier<Database.Builder>> SETUPS = new TreeMap<>(Map.of(
            "default sizes, 1 thread", () -> Database.builder().threads(1),
            "default sizes, 4 threads", () -> Database.builder().threads(4),
            "partitions of 2, 1 thread",
                    () -> Database.builder().threads(1).partitionSize(2).batchSize(1),
            "partitions of 7, 4 threads",
                    () -> Database.builder().threads(4).partitionSize(7).batchSize(3)));

    @TestFactory
    Stream<DynamicTest> files() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(FILES)) {
            String wanted = System.getProperty("locust.slt", "");
            files = all.filter(file -> file.getFileName().toString().contains(wanted))
                    .sorted()
                    .toList();
        }
        assertThat(files).isNotEmpty();
        return files.stream()
                .flatMap(file -> SETUPS.keySet().stream()
                        .map(setup -> DynamicTest.dynamicTest(file.getFileName() + ", " + setup, () -> {
                            List<String> failures = run(SETUPS.get(setup).get(), Files.readAllLines(file));
                            assertThat(failures)
                                    .withFailMessage(
                                            "%s, %s%n%s", file.getFileName(), setup, String.join("\n", failures))
                                    .isEmpty();
                        })));
    }

    /** The build runs this class twice, and says each time which kernels it means to test. */
    @Test
    @EnabledIfSystemProperty(named = "locust.expected.kernels", matches = ".+")
    void theIntendedKernelsRun() {
        try (Database database = Database.open()) {
            assertThat(database.kernels()).contains(System.getProperty("locust.expected.kernels") + " kernels");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "query I\nSELECT 1\n----\n2",
                "query T\nSELECT 1\n----\n1",
                "query I\nSELECT 1",
                "query I\nVALUES (2), (1)\n----\n1\n2",
                "statement ok\nSELECT 1 / 0",
                "statement error 22012\nSELECT 1",
                "statement error 42601\nSELECT 1 / 0",
                "statement error 22012\nSELECT 1 / 0\n----\noverflow"
            })
    void theRunnerNoticesAWrongExpectation(String record) {
        assertThat(run(Database.builder(), record.lines().toList())).hasSize(1);
    }

    private static List<String> run(Database.Builder builder, List<String> lines) {
        try (Database database = builder.open();
                Session session = database.session()) {
            return new SltRunner(session).run(SltRecord.parse(lines));
        }
    }
}
