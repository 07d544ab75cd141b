package dev.locust.bench.serve;

import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.client.Endpoint;
import dev.locust.client.RemoteSession;
import dev.locust.http.HttpOptions;
import dev.locust.http.HttpProtocol;
import dev.locust.line.LineProtocol;
import dev.locust.postgres.PostgresProtocol;
import dev.locust.server.Server;
import dev.locust.server.ServerOptions;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A database, reached both in process and through a server on a free loopback port. */
final class Stand implements AutoCloseable {
    private final Database database;
    private final Session session;
    private final Server server;
    private final InetSocketAddress address;
    private final InetSocketAddress postgresAddress;
    private final InetSocketAddress httpAddress;

    Stand(int threads) {
        database = Database.builder().threads(threads).open();
        database.warmUp();
        session = database.session();
        server = new Server(database, ServerOptions.builder().build());
        address = server.listen(new LineProtocol(), 0);
        postgresAddress = server.listen(new PostgresProtocol(), 0);
        httpAddress = server.listen(new HttpProtocol(HttpOptions.defaults()), 0);
        server.start();
    }

    Session session() {
        return session;
    }

    Session connectSession() {
        return RemoteSession.connect(Endpoint.parse(Server.describe(address)));
    }

    PostgresClient connectPostgres(boolean isBinary) {
        return new PostgresClient(postgresAddress, isBinary);
    }

    InetSocketAddress httpAddress() {
        return httpAddress;
    }

    LineClient connect() {
        return new LineClient(address);
    }

    /** The rows in process, of whole numbers and of text that needs no escapes. */
    List<List<@Nullable Object>> values(String sql) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        try (Result result = session.execute(sql)) {
            while (result.next()) {
                List<@Nullable Object> row = new ArrayList<>();
                for (int column = 0; column < result.columns().size(); column++) {
                    row.add(result.getObject(column));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** The same rows as the line protocol should give them. */
    List<String> answer(String sql) {
        return values(sql).stream()
                .map(row -> row.stream()
                        .map(value -> value instanceof String text ? '"' + text + '"' : String.valueOf(value))
                        .collect(Collectors.joining(",", "[", "]")))
                .toList();
    }

    static void check(String what, Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new IllegalStateException(
                    "wrong answer for %s: %.200s, not %.200s".formatted(what, actual, expected));
        }
    }

    @Override
    public void close() {
        server.close();
        database.close();
    }
}
