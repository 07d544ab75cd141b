package dev.locust.bench.engine;

import java.math.BigInteger;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A peer behind a JDBC connection. */
record JdbcEngine(Connection connection, String mode, UnaryOperator<String> dialect) implements Engine {
    @Override
    public String translate(String sql) {
        return dialect.apply(sql);
    }

    @Override
    public Answer run(String sql) {
        try (Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return new Answer(List.of(), List.of());
            }
            ResultSet result = statement.getResultSet();
            List<String> columns = new ArrayList<>();
            for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                columns.add(result.getMetaData().getColumnLabel(column));
            }
            List<List<@Nullable Object>> rows = new ArrayList<>();
            while (result.next()) {
                List<@Nullable Object> row = new ArrayList<>(columns.size());
                for (int column = 1; column <= columns.size(); column++) {
                    row.add(valueAt(result, column));
                }
                rows.add(row);
            }
            return new Answer(columns, rows);
        } catch (SQLException e) {
            throw new IllegalStateException("a peer failed on " + sql + ": " + e.getMessage(), e);
        }
    }

    private static @Nullable Object valueAt(ResultSet result, int column) throws SQLException {
        Object value = result.getObject(column);
        return switch (value) {
            case Byte _, Short _, Integer _ -> ((Number) value).longValue();
            case BigInteger sum -> sum.longValueExact();
            case Timestamp _ -> result.getObject(column, LocalDateTime.class);
            case null, default -> value;
        };
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException("a peer failed to close: " + e.getMessage(), e);
        }
    }
}
