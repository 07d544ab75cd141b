package dev.locust.random;

import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Reads a query's rows from either engine as text, in one spelling, and compares them. */
final class Answers {
    private static final double TOLERANCE = 1e-9;
    private static final double NEAR_ZERO = 1e-5;
    private static final List<String[]> OVERFLOW = List.<String[]>of(new String[] {"overflow"});

    private Answers() {}

    static List<String[]> of(Session session, Query query) {
        List<String[]> rows = new ArrayList<>();
        try (Result result =
                session.execute(query.sql().locust(), query.parameters().toArray())) {
            while (result.next()) {
                String[] row = new String[query.columns().size()];
                Arrays.setAll(row, i -> normalize(query.columns().get(i).kind(), result.getString(i)));
                rows.add(row);
            }
        } catch (LocustException e) {
            if (query.mayOverflow() && e.code() == ErrorCode.NUMERIC_OUT_OF_RANGE) {
                return OVERFLOW;
            }
            throw e;
        }
        return arrange(query, rows);
    }

    static List<String[]> of(Connection duck, Query query) throws SQLException {
        return of(duck, query, 0);
    }

    /** A limit of 0 is none. */
    static List<String[]> of(Connection duck, Query query, int limitSeconds) throws SQLException {
        List<String[]> rows = new ArrayList<>();
        try (Statement statement = duck.createStatement()) {
            statement.setQueryTimeout(limitSeconds);
            ResultSet result = statement.executeQuery(
                    "SELECT CAST(COLUMNS(*) AS TEXT) FROM (" + query.sql().duck() + ")");

            while (result.next()) {
                String[] row = new String[query.columns().size()];
                for (int i = 0; i < row.length; i++) {
                    row[i] = normalize(query.columns().get(i).kind(), result.getString(i + 1));
                }
                rows.add(row);
            }
        } catch (SQLException e) {
            if (query.mayOverflow() && e.getMessage().contains("Overflow in")) {
                return OVERFLOW;
            }
            throw e;
        }
        return arrange(query, rows);
    }

    static String difference(Query query, List<String[]> locust, List<String[]> duck) {
        return difference(query, locust, duck, "DuckDB");
    }

    /** Describes the first difference, or returns null if there is none. */
    static String difference(Query query, List<String[]> locust, List<String[]> expected, String reference) {
        for (int row = 0; row < Math.max(locust.size(), expected.size()); row++) {
            String[] ours = row < locust.size() ? locust.get(row) : null;
            String[] theirs = row < expected.size() ? expected.get(row) : null;
            if (ours == null || theirs == null || !agree(query, ours, theirs)) {
                return "row %d is %s of %d rows, but %s has %s of %d"
                        .formatted(
                                row,
                                Arrays.toString(ours),
                                locust.size(),
                                reference,
                                Arrays.toString(theirs),
                                expected.size());
            }
        }
        return null;
    }

    private static boolean agree(Query query, String[] ours, String[] theirs) {
        return ours.length == theirs.length
                && IntStream.range(0, ours.length)
                        .allMatch(i -> Objects.equals(ours[i], theirs[i])
                                || (i >= query.exactColumns() && areClose(ours[i], theirs[i])));
    }

    private static boolean areClose(String ours, String theirs) {
        if (ours == null || theirs == null) {
            return false;
        }
        try {
            double expected = Double.parseDouble(theirs);
            return Double.isFinite(expected)
                    && Math.abs(Double.parseDouble(ours) - expected) <= TOLERANCE * Math.abs(expected) + NEAR_ZERO;
        } catch (NumberFormatException _) {
            return false;
        }
    }

    private static List<String[]> arrange(Query query, List<String[]> rows) {
        if (!query.isOrdered()) {
            rows.sort(Arrays::compare);
        }
        return rows;
    }

    private static String normalize(Kind kind, String text) {
        if (text == null) {
            return null;
        }
        return switch (kind) {
            case DOUBLE ->
                Double.toString(Double.parseDouble(text.replace("nan", "NaN").replace("inf", "Infinity")) + 0.0);
            case DECIMAL -> new BigDecimal(text).stripTrailingZeros().toPlainString();
            case INTERVAL -> text.replace("days", "day");
            default -> text;
        };
    }
}
