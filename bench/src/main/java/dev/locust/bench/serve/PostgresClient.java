package dev.locust.bench.serve;

import dev.locust.server.Server;
import java.net.InetSocketAddress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** A pgjdbc connection that reads results in pieces, as a program must that cannot hold them whole. */
final class PostgresClient implements AutoCloseable {
    private static final int FETCH_ROWS = 10_000;

    private final Connection connection;

    PostgresClient(InetSocketAddress address, boolean isBinary) {
        try {
            connection = DriverManager.getConnection("jdbc:postgresql://" + Server.describe(address)
                    + "/locust?user=bench&prepareThreshold=" + (isBinary ? -1 : 0));
            connection.setAutoCommit(false);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** How many rows come with their first column in order, from 1. */
    long countIdsInOrder(String sql) {
        long inOrder = 0;
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setFetchSize(FETCH_ROWS);
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    inOrder += rows.getLong(1) == inOrder + 1 ? 1 : 0;
                }
            }
            connection.commit();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return inOrder;
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
