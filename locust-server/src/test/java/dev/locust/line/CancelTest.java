package dev.locust.line;

import static dev.locust.server.Peer.error;
import static dev.locust.server.TestServer.SLOW_QUERY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.locust.server.Peer;
import dev.locust.server.TestServer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CancelTest {
    private static final String CANCEL = "{\"cancel\":true}";
    private static final String HUGE_RESULT = "SELECT n, '" + "x".repeat(500) + "' FROM numbers";
    private static TestServer server;

    @BeforeAll
    static void start() {
        server = new TestServer().withNumbers();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @AfterEach
    void nothingKeepsRunning() throws InterruptedException {
        server.awaitRunning(0);
    }

    @Test
    void aCancelStopsTheRunningStatementAndSparesTheNext() throws IOException {
        try (Peer peer = server.connect()) {
            peer.send("{\"progress\":true,\"sql\":\"" + SLOW_QUERY + "\"}", "SELECT 1");
            assertThat(peer.line()).matches("\\{\"progress\":0\\.[0-9]+}");
            assertThat(peer.ask(CANCEL)).startsWith(error("57014"));
            assertThat(peer.reply()).contains("[1]");
        }
    }

    @Test
    void aCancelNeverMissesAStartingStatementOrHitsALaterOne() throws IOException {
        Random random = new Random(1);
        try (Peer peer = server.connect()) {
            for (int round = 0; round < 20; round++) {
                peer.send(SLOW_QUERY);
                LockSupport.parkNanos(random.nextInt(200_000));
                peer.send(CANCEL, CANCEL, "SELECT 1");
                assertThat(peer.outcome()).startsWith(error("57014"));
                assertThat(peer.reply()).contains("[1]");
                assertThat(peer.send(CANCEL).rows("SELECT 2")).containsExactly("[2]");
            }
        }
    }

    @Test
    void aNumberedCancelHitsThatRequestAlone() throws IOException {
        try (Peer peer = server.connect()) {
            peer.rows("SELECT 1");
            peer.send(SLOW_QUERY, "CREATE TABLE never (n BIGINT)", "SELECT 4");
            peer.send("{\"cancel\":1}", "{\"cancel\":5}", "{\"cancel\":3}", "{\"cancel\":2}", "SELECT 5");
            assertThat(peer.outcome()).startsWith(error("57014"));
            assertThat(peer.outcome()).startsWith(error("57014"));
            assertThat(peer.reply()).contains("[4]");
            assertThat(peer.reply()).contains("[5]");
            assertThat(server.tableNames()).doesNotContain("never");
        }
    }

    @Test
    void aClosedConnectionCancelsItsQuery() throws Exception {
        for (boolean resets : List.of(false, true)) {
            try (Peer peer = server.connect()) {
                peer.send(SLOW_QUERY).socket.setSoLinger(resets, 0);
                server.awaitRunning(1);
            }
            awaitPromptStop();
        }
    }

    @Test
    void aCloseIsNoticedWhileReadingIsOff() throws Exception {
        try (Peer peer = server.connect()) {
            peer.send(SLOW_QUERY).send("SELECT 1\n".repeat(40_000));
            server.awaitRunning(1);
        }
        awaitPromptStop();
    }

    /** Left alone, the slow query would run far longer than this. */
    private static void awaitPromptStop() {
        assertTimeoutPreemptively(Duration.ofSeconds(5), () -> server.awaitRunning(0));
    }

    @Test
    void aHalfClosedClientOutlastsTheProbes() throws IOException {
        try (Peer peer = server.connect()) {
            peer.rows("SET statement_timeout = 700");
            peer.send(SLOW_QUERY).socket.shutdownOutput();
            assertThat(peer.outcome()).startsWith(error("57014")).contains("timeout");
            assertThat(peer.line()).isNull();
        }
    }

    @Test
    void theFirstRowsOfASlowQueryDoNotWaitForAFullBuffer() throws IOException {
        try (Peer peer = server.connect()) {
            peer.send("SELECT n FROM numbers WHERE n < 1100 OR " + TestServer.SLOW_FILTER);
            assertThat(peer.line()).startsWith("{\"columns\"");
            assertThat(peer.line()).isEqualTo("[0]");
            assertThat(peer.ask(CANCEL)).startsWith(error("57014"));
        }
    }

    @Test
    void clientsThatDoNotReadHoldLittleAndBlockNobody() throws Exception {
        try (Peer first = server.connect();
                Peer second = server.connect();
                Peer third = server.connect();
                Peer other = server.connect()) {
            for (Peer stalled : List.of(first, second, third)) {
                assertThat(stalled.send(HUGE_RESULT).line()).startsWith("{\"columns\"");
            }
            Thread.sleep(500);
            assertThat(other.rows("SELECT max(n + 1) FROM numbers")).containsExactly("[1000000]");
            server.awaitRunning(3);

            // What arrives after the cancel is all that the server and the sockets held of 500 MB.
            first.send(CANCEL);
            server.awaitRunning(2);
            List<String> held = first.reply();
            assertThat(held.getLast()).startsWith(error("57014"));
            assertThat(held).hasSizeLessThan(40_000);
        }
    }

    @Test
    void aSlowReaderGetsEveryRowInOrder() throws Exception {
        try (Peer peer = server.connect()) {
            peer.send("SELECT n, 'some padding' FROM numbers").line();
            for (int n = 0; n < TestServer.NUMBERS; n++) {
                if (n % 400_000 == 0) {
                    Thread.sleep(250);
                }
                assertThat(peer.line()).isEqualTo("[" + n + ",\"some padding\"]");
            }
            assertThat(peer.line()).startsWith("{\"done\":true,\"rows\":1000000,");
        }
    }
}
