package dev.locust.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.server.Peer;
import dev.locust.server.TestServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ConcurrencyTest {
    private static final int WRITERS = 4;
    private static final int READERS = 3;
    private static final int ROUNDS = 30;

    /** Every write keeps the amounts summing to zero and the rows in pairs, so half a write would show. */
    @Test
    void readersSeeOnlyWholeWritesAndEachWriteOnceItIsAnswered() throws Exception {
        try (TestServer server = new TestServer();
                Peer checker = server.connect();
                ExecutorService clients = Executors.newCachedThreadPool()) {
            checker.rows("CREATE TABLE ledger (writer BIGINT, entry BIGINT, amount BIGINT)");
            List<Future<?>> writers = new ArrayList<>();
            for (int writer = 0; writer < WRITERS; writer++) {
                int id = writer;
                writers.add(clients.submit(() -> write(server, id)));
            }
            List<Future<?>> readers = new ArrayList<>();
            for (int reader = 0; reader < READERS; reader++) {
                readers.add(clients.submit(
                        () -> read(server, () -> writers.stream().allMatch(Future::isDone))));
            }
            for (Future<?> client :
                    Stream.concat(writers.stream(), readers.stream()).toList()) {
                client.get();
            }
            assertThat(checker.rows("SELECT count(*) FROM ledger")).containsExactly("[" + WRITERS * ROUNDS + "]");
        }
    }

    private static boolean write(TestServer server, int id) throws IOException {
        try (Peer writer = server.connect();
                Peer witness = server.connect()) {
            for (int entry = 1; entry <= ROUNDS; entry++) {
                String where = " WHERE writer = " + id + " AND entry = " + entry;
                writer.rows("{\"sql\":\"INSERT INTO ledger VALUES ($1, $2, $2), ($1, $2, -$2)\",\"params\":[" + id + ","
                        + entry + "]}");
                assertThat(writer.ask("UPDATE ledger SET amount = amount * 3" + where))
                        .contains("\"changed\":2");
                assertThat(witness.rows("SELECT max(amount) FROM ledger" + where))
                        .containsExactly("[" + 3 * entry + "]");
                if (entry % 2 == 0) {
                    assertThat(writer.ask("DELETE FROM ledger" + where)).contains("\"changed\":2");
                    assertThat(witness.rows("SELECT * FROM ledger" + where)).isEmpty();
                }
            }
        }
        return true;
    }

    private static boolean read(TestServer server, BooleanSupplier isOver) throws IOException {
        try (Peer reader = server.connect()) {
            do {
                assertThat(reader.rows("SELECT coalesce(sum(amount), 0), count(*) % 2 FROM ledger"))
                        .containsExactly("[0,0]");
            } while (!isOver.getAsBoolean());
        }
        return true;
    }
}
