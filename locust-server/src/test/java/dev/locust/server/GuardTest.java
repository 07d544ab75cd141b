package dev.locust.server;

import static dev.locust.server.Peer.error;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.LocustException;
import dev.locust.line.LineProtocol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class GuardTest {
    private static final String CREATE = "CREATE TABLE intruder (n BIGINT)";

    @TempDir
    private Path folder;

    private static ServerOptions.Builder withPassword() {
        return ServerOptions.builder().password(new Password("sésame"));
    }

    @Test
    void onlyLoopbackDoesWithoutAPassword() {
        assertThat(ServerOptions.builder().build().host.isLoopbackAddress()).isTrue();
        for (String host : List.of("0.0.0.0", "::", "192.0.2.1")) {
            assertThatThrownBy(() -> ServerOptions.builder().host(host).build())
                    .hasMessageContaining("needs a password");
            assertThat(withPassword().host(host).build().isExposedWithoutTls()).isTrue();
        }
        assertThatThrownBy(() -> new Password("")).isInstanceOf(LocustException.class);
    }

    @Test
    void theLongestPasswordFitsEvenWhenEscaped() throws IOException {
        String longest = "😀".repeat(Password.MAX_LENGTH);
        assertThatThrownBy(() -> new Password(longest + "a")).hasMessageContaining("1 to 1024 characters");
        try (TestServer server = new TestServer(ServerOptions.builder().password(new Password(longest)));
                Peer peer = server.connect()) {
            peer.send("{\"password\":\"" + longest.replace("😀", "\\ud83d\\ude00") + "\"}");
            assertThat(peer.reply()).containsExactly("{\"done\":true}");
        }
    }

    @Test
    void nothingRunsBeforeTheRightPassword() throws IOException {
        Map<String, String> refusals = Map.of(
                CREATE,
                "28000",
                "{\"describe\":\"tables\"}",
                "28000",
                "{\"password\":\"sésame\",\"sql\":\"SELECT 1\"}",
                "28000",
                "{\"password\":\"sésam\"}",
                "28P01",
                "x".repeat(17_000),
                "54000");
        try (TestServer server = new TestServer(withPassword())) {
            for (Map.Entry<String, String> refusal : refusals.entrySet()) {
                try (Peer peer = server.connect()) {
                    peer.send(refusal.getKey(), "{\"password\":\"sésame\"}", CREATE)
                            .assertHungUpWith(refusal.getValue());
                }
            }
            assertThat(server.tableNames()).isEmpty();
            try (Peer peer = server.connect()) {
                peer.send("{\"password\":\"sésame\"}", "SELECT 1 -- " + "x".repeat(100_000));
                assertThat(peer.reply()).containsExactly("{\"done\":true}");
                assertThat(peer.reply()).contains("[1]");
            }
        }
    }

    @Test
    void theDeadlineEndsOnlyThoseWhoHaveNotSignedIn() throws IOException {
        try (TestServer server = new TestServer(withPassword().signInTime(Duration.ofMillis(700)));
                Peer member = server.connect().send("{\"password\":\"sésame\"}");
                Peer silent = server.connect()) {
            silent.assertHungUpWith("28000");
            member.outcome();
            assertThat(member.rows("SELECT 1")).containsExactly("[1]");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POST / HTTP/1.1",
                "GET /?q HTTP/1.0",
                "OPTIONS * HTTP/1.1",
                "PRI * HTTP/2.0",
                "SELECT /**/1-- HTTP/1.1",
                "Host: localhost"
            })
    void anHttpRequestRunsNothing(String firstLine) throws IOException {
        try (TestServer server = new TestServer();
                Peer peer = server.connect()) {
            peer.send(firstLine + "\r", "Content-Type: text/plain\r", "\r", CREATE)
                    .assertHungUpWith("08P01");
            assertThat(server.tableNames()).isEmpty();
        }
    }

    @Test
    void neitherAnOverlongTargetNorTlsGetsABodyPastTheGuard() throws IOException {
        try (TestServer server = new TestServer();
                Peer http = server.connect();
                Peer tls = server.connect()) {
            http.send("POST /" + "x".repeat(LineProtocol.MAX_LINE_BYTES) + " HTTP/1.1", "", CREATE)
                    .assertHungUpWith("54000");
            tls.write(new byte[] {0x16, 3, 1}).send("", CREATE).assertHungUpWith("08P01");
            assertThat(server.tableNames()).isEmpty();
        }
    }

    @Test
    void aLineIsRefusedAsSoonAsItPassesTheLimit() throws IOException {
        String longest = "{\"sql\":\"SELECT 1\"}" + " ".repeat(LineProtocol.MAX_LINE_BYTES - 18);
        try (TestServer server = new TestServer();
                Peer peer = server.connect()) {
            assertThat(peer.rows(longest + "\r")).containsExactly("[1]");
            assertThat(peer.write((longest + " ").getBytes(UTF_8)).outcome())
                    .startsWith(error("54000"))
                    .contains("16 MiB");
            assertThat(peer.send(CREATE).rows("SELECT 2")).containsExactly("[2]");
            assertThat(server.tableNames()).isEmpty();
        }
    }

    @Test
    void halfSentLinesShareABoundAndGiveItBack() throws Exception {
        String large = "SELECT 1 -- " + "x".repeat(400_000);
        try (TestServer server = new TestServer(ServerOptions.builder().maxRequestBytes(1 << 20));
                Peer other = server.connect()) {
            try (Peer hoarder = server.connect()) {
                hoarder.rows("SELECT 1");
                assertThat(hoarder.write("x".repeat(2 << 20).getBytes(UTF_8)).outcome())
                        .startsWith(error("53200"));
                hoarder.send("").write(large.getBytes(UTF_8));
                assertThat(other.rows("SELECT 2")).containsExactly("[2]");
            }
            Quota quota = server.server.requestBytes();
            while (!quota.tryTake(quota.limit())) {
                Thread.sleep(5);
            }
            assertThat(other.rows("SELECT 3")).containsExactly("[3]");
            quota.giveBack(quota.limit());
        }
    }

    @Test
    void aClientOverTheLimitIsToldSoUntilAPlaceIsFree() throws Exception {
        try (TestServer server = new TestServer(ServerOptions.builder().maxConnections(1))) {
            try (Peer first = server.connect()) {
                first.rows("SELECT 1");
                try (Peer second = server.connect()) {
                    second.send(CREATE).assertHungUpWith("53300");
                }
            }
            String outcome;
            do {
                try (Peer next = server.connect()) {
                    outcome = next.ask("SELECT 1");
                }
            } while (outcome.startsWith(error("53300")));
            assertThat(outcome).startsWith("{\"done\"");
            assertThat(server.tableNames()).isEmpty();
        }
    }

    @Test
    void aReadOnlyServerRefusesEveryWrite() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "n\n1\n");
        try (TestServer server =
                        new TestServer(ServerOptions.builder().readOnly(true).filesUnder(folder)).withNumbers();
                Peer peer = server.connect()) {
            for (String write : List.of(
                    CREATE,
                    "INSERT INTO numbers VALUES (1)",
                    "DELETE FROM numbers",
                    "UPDATE numbers SET n = 0",
                    "TRUNCATE numbers",
                    "ALTER TABLE numbers ADD COLUMN m BIGINT",
                    "DROP TABLE numbers",
                    ":load a.csv",
                    "{\"upload\":\"a.csv\"}")) {
                assertThat(peer.ask(write)).as(write).startsWith(error("25006"));
            }
            assertThat(peer.rows("SELECT count(*) FROM numbers")).containsExactly("[1000000]");
        }
    }

    @Test
    void filesAreReadOnlyUnderTheFilesDirectory() throws IOException {
        Path shared = Files.createDirectory(folder.resolve("shared"));
        Path outside = Files.writeString(folder.resolve("outside.csv"), "n\n1\n");
        Path inside = Files.writeString(shared.resolve("my data.csv"), "n\n1\n2\n");
        Files.createSymbolicLink(shared.resolve("link.csv"), outside);
        try (TestServer server = new TestServer(ServerOptions.builder().filesUnder(shared));
                Peer peer = server.connect()) {
            for (String path : List.of("../outside.csv", outside.toString(), "link.csv")) {
                assertThat(peer.ask(":load " + path)).as(path).startsWith(error("42501"));
            }
            assertThat(peer.ask(":load my data.csv")).endsWith("\"command\":\"LOAD\",\"changed\":2}");
            peer.rows(":LOAD 'my data.csv' AS t");
            assertThat(server.tableNames()).containsExactly("my_data", "t");
        }
        try (TestServer server = new TestServer();
                Peer peer = server.connect()) {
            assertThat(peer.ask(":load " + inside)).startsWith(error("42501"));
        }
    }

    @Test
    void closingLetsARunningStatementFinishAndStartsNoOther() throws IOException {
        try (TestServer server =
                        new TestServer(ServerOptions.builder().shutdownGrace(Duration.ofSeconds(30))).withNumbers();
                Peer idle = server.connect();
                Peer finishing = server.connect()) {
            idle.rows("SELECT 1");
            finishing
                    .send("SELECT n, '" + "x".repeat(1000) + "' FROM numbers LIMIT 20000", CREATE)
                    .line();
            CompletableFuture<Void> closed = CompletableFuture.runAsync(server.server::close);
            idle.assertHungUpWith("57P01");
            assertThat(finishing.outcome()).startsWith("{\"done\":true,\"rows\":20000");
            finishing.assertHungUpWith("57P01");
            closed.join();
            assertThat(server.tableNames()).containsExactly("numbers");
        }
    }

    @Test
    void closingCancelsWhatOutlastsTheGrace() throws Exception {
        try (TestServer server = new TestServer(ServerOptions.builder().shutdownGrace(Duration.ZERO)).withNumbers();
                Peer writer = server.connect()) {
            writer.send("CREATE TABLE late AS " + TestServer.SLOW_QUERY, CREATE);
            server.awaitRunning(1);
            server.server.close();
            writer.assertHungUpWith("57P01");
            assertThat(server.tableNames()).containsExactly("numbers");
        }
    }
}
