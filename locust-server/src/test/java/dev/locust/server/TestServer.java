package dev.locust.server;

import dev.locust.api.Appender;
import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.TableInfo;
import dev.locust.client.Endpoint;
import dev.locust.line.LineProtocol;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;

/** A server on a free loopback port, with its database. */
public final class TestServer implements AutoCloseable {
    /** Takes a long while on the table of {@link #withNumbers}, and notices a cancel between batches. */
    public static final String SLOW_FILTER = "md5(repeat(CAST(n AS TEXT), 2000)) < '0'";

    public static final String SLOW_QUERY = "SELECT count(*) FROM numbers WHERE " + SLOW_FILTER;
    public static final int NUMBERS = 1_000_000;

    public final Database database =
            Database.builder().threads(2).batchSize(128).open();
    public final Server server;
    public final int port;

    public TestServer(ServerOptions.Builder options) {
        server = new Server(database, options.build());
        port = server.listen(new LineProtocol(), 0).getPort();
        server.start();
    }

    public TestServer() {
        this(ServerOptions.builder());
    }

    public TestServer withNumbers() {
        try (Session session = database.session()) {
            session.execute("CREATE TABLE numbers (n BIGINT)").close();
            try (Appender appender = session.appender("numbers")) {
                for (long n = 0; n < NUMBERS; n++) {
                    appender.append(n).endRow();
                }
                appender.commit();
            }
        }
        return this;
    }

    public Peer connect() throws IOException {
        return new Peer(new Socket(InetAddress.ofLiteral("127.0.0.1"), port));
    }

    public Endpoint endpoint() {
        return Endpoint.parse("127.0.0.1:" + port);
    }

    public List<String> tableNames() {
        try (Session session = database.session()) {
            return session.tables().stream().map(TableInfo::name).toList();
        }
    }

    /** Waits until so many statements of clients are running. */
    public void awaitRunning(long count) throws InterruptedException {
        try (Session session = database.session()) {
            while (true) {
                try (Result result = session.execute("SELECT count(*) FROM system.queries WHERE client LIKE '127.%'")) {
                    result.next();
                    if (result.getLong(0) == count) {
                        return;
                    }
                }
                Thread.sleep(5);
            }
        }
    }

    @Override
    public void close() {
        server.close();
        database.close();
    }
}
