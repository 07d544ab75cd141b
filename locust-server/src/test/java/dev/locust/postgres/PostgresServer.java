package dev.locust.postgres;

import dev.locust.server.ServerOptions;
import dev.locust.server.TestServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** A server with PostgreSQL's port open too. */
public final class PostgresServer implements AutoCloseable {
    public final TestServer test;
    public final int port;

    public PostgresServer(ServerOptions.Builder options) {
        test = new TestServer(options);
        port = test.server.listen(new PostgresProtocol(), 0).getPort();
        test.server.start();
    }

    /** Connects with options as in a JDBC URL, such as {@code password=p&sslmode=require}. */
    public Connection connect(String options) throws SQLException {
        return DriverManager.getConnection("jdbc:postgresql://127.0.0.1:" + port + "/locust?user=u&" + options);
    }

    @Override
    public void close() {
        test.close();
    }
}
