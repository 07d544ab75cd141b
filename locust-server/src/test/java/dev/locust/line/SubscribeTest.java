package dev.locust.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.api.Session;
import dev.locust.api.Subscription;
import dev.locust.api.Subscription.OrderKey;
import dev.locust.api.Subscription.Step;
import dev.locust.client.RemoteSession;
import dev.locust.error.LocustException;
import dev.locust.server.Peer;
import dev.locust.server.ServerOptions;
import dev.locust.server.TestServer;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SubscribeTest {
    private final TestServer server = new TestServer(ServerOptions.builder().shutdownGrace(Duration.ofHours(1)));
    private final Session writer = server.database.session();

    @BeforeEach
    void createView() {
        writer.execute("CREATE TABLE t (s TEXT)");
        writer.execute("CREATE MATERIALIZED VIEW v AS SELECT s FROM t ORDER BY s DESC");
    }

    @AfterEach
    void close() {
        server.close();
    }

    @Test
    void marksEachVersionAndGoesOnAfterACancel() throws IOException {
        try (Peer peer = server.connect()) {
            peer.send("{\"sql\":\"SUBSCRIBE v\",\"progress\":true}", "SELECT 1");
            assertThat(peer.line())
                    .startsWith("{\"columns\":[{\"name\":\"version\",\"type\":\"BIGINT\"},{\"name\":\"weight\"")
                    .endsWith("\"order\":[{\"column\":2,\"descending\":true,\"nulls_first\":true}]}");
            long version = Long.parseLong(peer.line().replaceAll("\\{\"complete\":(\\d+)}", "$1")) + 1;
            writer.execute("INSERT INTO t VALUES ('a')");
            assertThat(peer.line()).isEqualTo("[" + version + ",1,\"a\"]");
            assertThat(peer.line()).isEqualTo("{\"complete\":" + version + "}");
            assertThat(peer.send("{\"cancel\":true}").line()).startsWith(Peer.error("57014"));
            assertThat(peer.reply()).hasSize(3).contains("[1]");
        }
    }

    @Test
    void aDisconnectEndsIt() throws IOException, InterruptedException {
        try (Peer peer = server.connect()) {
            peer.send("SUBSCRIBE v");
            server.awaitRunning(1);
        }
        server.awaitRunning(0);
        assertThat(writer.execute("INSERT INTO t VALUES ('a')").changedRows()).isOne();
    }

    @Test
    void aShutdownWaitsForNoSubscriberNotEvenOneThatDoesNotRead() throws IOException {
        writer.execute("CREATE MATERIALIZED VIEW wide AS SELECT repeat(s, 100000) AS s FROM t");
        writer.execute("CREATE MATERIALIZED VIEW idle AS SELECT s FROM t WHERE s = ''");
        writer.execute("INSERT INTO t SELECT CAST(i AS TEXT) FROM generate_series(1, 80) AS g (i)");
        try (Peer waiting = server.connect();
                Peer stalled = server.connect()) {
            waiting.send("SUBSCRIBE idle").line();
            assertThat(waiting.line()).startsWith("{\"complete\":");
            stalled.send("SUBSCRIBE wide").line();
            server.server.close();
            waiting.assertHungUpWith("57P01");
        }
    }

    @Test
    void aRemoteSessionSubscribesAsALocalOneDoes() {
        writer.execute("INSERT INTO t VALUES ('a')");
        try (Session session = RemoteSession.connect(server.endpoint())) {
            Subscription changes = session.subscribe("v");
            assertThat(changes.order()).containsExactly(new OrderKey(2, true, true));
            assertThat(changes.advance(Duration.ZERO)).isEqualTo(Step.ROW);
            long version = changes.getLong(0);
            assertThat(changes.advance(Duration.ZERO)).isEqualTo(Step.COMPLETE);
            assertThat(changes.version()).isEqualTo(version);
            assertThat(changes.advance(Duration.ofMillis(5))).isEqualTo(Step.IDLE);

            writer.execute("DELETE FROM t");
            assertThat(changes.advance(Duration.ofDays(1000))).isEqualTo(Step.ROW);
            assertThat(changes.getLong(1)).isEqualTo(-1);
            writer.execute("INSERT INTO t VALUES ('b')");
            assertThat(changes.next()).isTrue();
            assertThat(changes.getString(2)).isEqualTo("b");

            writer.execute("DROP MATERIALIZED VIEW v");
            assertThatThrownBy(changes::next).hasMessageContaining("the view was dropped");
            assertThat(session.execute("SELECT 1").next()).isTrue();
        }
    }

    @Test
    void anotherThreadClosesARemoteSubscription() {
        try (Session session = RemoteSession.connect(server.endpoint())) {
            Subscription changes = session.subscribe("v");
            CompletableFuture<Boolean> waiting = CompletableFuture.supplyAsync(changes::next);
            assertThat(waiting).failsWithin(Duration.ofMillis(50));
            changes.close();
            assertThatThrownBy(waiting::join).hasCauseInstanceOf(LocustException.class);
            assertThat(session.execute("SELECT 1").next()).isTrue();
        }
    }
}
