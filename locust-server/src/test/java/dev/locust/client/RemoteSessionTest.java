package dev.locust.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.locust.api.LoadOptions;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.error.LocustException;
import dev.locust.server.ServerOptions;
import dev.locust.server.TestServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class RemoteSessionTest {
    private final TestServer server = new TestServer(ServerOptions.builder().maxUploadBytes(3 << 20));
    private final Session remote = RemoteSession.connect(server.endpoint());
    private final Session local = server.database.session();

    @TempDir
    private Path folder;

    @AfterEach
    void close() {
        remote.close();
        server.close();
    }

    private static List<Object> everythingOf(Result result) {
        List<Object> seen = new ArrayList<>(List.of(result.columns(), result.command(), result.report()));
        while (result.next()) {
            for (int column = 0; column < result.columns().size(); column++) {
                seen.add(result.getObject(column));
                seen.add(result.getString(column));
            }
        }
        seen.addAll(List.of(result.scannedRows(), result.changedRows(), result.warnings()));
        return seen;
    }

    @Test
    void givesWhatALocalSessionGives() {
        Object[] values = {
            null,
            true,
            7,
            Long.MIN_VALUE,
            -0.0,
            Double.NaN,
            0.1f,
            1e-300,
            new BigDecimal("12"),
            new BigDecimal("-0.050"),
            "a\n\"東😀",
            LocalDate.of(1, 2, 3),
            LocalDateTime.of(2020, 1, 1, 0, 0),
            Instant.ofEpochSecond(1, 1)
        };
        for (Object value : values) {
            assertThat(everythingOf(remote.execute("SELECT $1", value)))
                    .isEqualTo(everythingOf(local.execute("SELECT $1", value)));
        }
        assertThat(remote.execute("CREATE TABLE t AS SELECT 'x' AS vendor, INTERVAL '1 day' AS i")
                        .changedRows())
                .isEqualTo(1);
        for (String sql : List.of(
                "SELECT * FROM t WHERE vendor <> \"vendr\"",
                "EXPLAIN SELECT * FROM t",
                ":ast SELECT 1",
                ":tables",
                ":schema t")) {
            assertThat(everythingOf(remote.execute(sql))).isEqualTo(everythingOf(local.execute(sql)));
        }
        assertThat(remote.tables()).isEqualTo(local.tables());
        assertThat(remote.keywords()).isEqualTo(local.keywords());
        assertThat(remote.functionNames()).isEqualTo(local.functionNames());
        assertThat(remote.id()).isNotEqualTo(local.id());
        assertThat(failureOf(remote, "SELECT\n vendr FROM t")).isEqualTo(failureOf(local, "SELECT\n vendr FROM t"));
    }

    private static List<Object> failureOf(Session session, String sql) {
        LocustException error = catchThrowableOfType(LocustException.class, () -> session.execute(sql));
        return List.of(error.code(), error.getMessage(), error.position(), error.hint());
    }

    @Test
    void anAbandonedOrFailedResultLeavesTheSessionInStep() {
        server.withNumbers();
        assertThat(remote.execute("SELECT n FROM numbers").next()).isTrue();
        Result failing = remote.execute("SELECT 1 / (n - 900000) FROM numbers");
        assertThatThrownBy(() -> everythingOf(failing)).hasMessageContaining("division by zero");
        assertThatThrownBy(failing::next).hasMessageContaining("division by zero");
        remote.cancel();
        assertThat(everythingOf(remote.execute("SELECT 'next'"))).contains("next");
    }

    @Test
    void loadsItsOwnFilesPlainOrGzipAndFreesTheirSpace() throws IOException {
        Path plain = Files.writeString(folder.resolve("a.csv"), "n,s\n" + "1,abcdefg\n".repeat(200_000));
        Path gzip = folder.resolve("a.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            Files.copy(plain, out);
        }
        Path bad = Files.writeString(folder.resolve("bad.csv"), "n,s\n1,a\n2,b,c\n");
        Path huge = Files.writeString(folder.resolve("huge.csv"), "n,s\n" + "1,abcdefg\n".repeat(500_000));

        assertThat(load(plain)).isEqualTo(200_000);
        assertThatThrownBy(() -> load(bad)).hasMessageContaining(bad.toString()).hasMessageContaining("line 3");
        assertThatThrownBy(() -> load(huge)).hasMessageContaining("does not fit");
        assertThatThrownBy(() -> load(folder.resolve("none.csv"))).hasMessageContaining("none.csv does not exist");
        assertThat(load(gzip) + load(plain)).isEqualTo(400_000);
        assertThat(remote.tables().getFirst().rowCount()).isEqualTo(600_000);
    }

    private long load(Path file) {
        return remote.load("t", List.of(file), LoadOptions.defaults());
    }

    @Test
    void aCancelledUploadLoadsNothing() {
        InputStream cancelling = new ByteArrayInputStream("1\n".repeat(100_000).getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                if (pos > 50_000) {
                    remote.cancel();
                }
                return super.read(bytes, offset, length);
            }
        };
        assertThatThrownBy(() -> remote.load("t", "stream", cancelling, LoadOptions.defaults()))
                .hasMessageContaining("cancelled");
        assertThat(remote.tables()).isEmpty();
    }

    @Test
    void aLostServerIsAnErrorEachTime() {
        server.server.close();
        assertThatThrownBy(() -> remote.execute("SELECT 1"))
                .hasMessageMatching(".*(shutting down|lost the connection).*");
        assertThatThrownBy(() -> remote.execute("SELECT 1")).hasMessageContaining("connection to " + server.endpoint());
    }
}
