package dev.locust.api;

import dev.locust.error.LocustException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Statements that each need far more than 100 MB, and a program that runs them beside a session of small ones. */
final class Pressure {
    static final int ROWS = 3_000_000;

    private static final String LONG_TEXT = "'" + "x".repeat(200) + "' || CAST(scattered AS TEXT)";

    static final List<String> HEAVY = List.of(
            "SELECT scattered, n, count(*), sum(n), avg(n), min(n) FROM t GROUP BY ALL",
            "SELECT count(DISTINCT " + LONG_TEXT + ") FROM t",
            "SELECT n, " + repeated("sum(n %% %d)", 40) + " FROM t GROUP BY n",
            "SELECT n / 2, max(" + LONG_TEXT + ") FROM t GROUP BY 1",
            "SELECT " + LONG_TEXT + " FROM t ORDER BY scattered",
            "SELECT '" + "x".repeat(5000) + "' || CAST(n AS TEXT) FROM t ORDER BY scattered LIMIT 50000",
            "SELECT max(x) FROM (SELECT " + LONG_TEXT + " AS x FROM t LIMIT 2999999)",
            "SELECT '" + "x".repeat(500_000) + "' || CAST(scattered AS TEXT) FROM t",
            "SELECT " + repeated("scattered + %d", 9000) + " FROM t",
            "INSERT INTO t VALUES " + repeated("(%d, 1)", 500_000));

    private Pressure() {}

    private static String repeated(String format, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(format::formatted).collect(Collectors.joining(", "));
    }

    static void createTable(Session session) {
        session.execute("CREATE TABLE t (n BIGINT, scattered BIGINT)");
        try (Appender rows = session.appender("t")) {
            for (long n = 0; n < ROWS; n++) {
                rows.append(n).append((n * 0x9E3779B97F4A7C15L) >> 4).endRow();
            }
            rows.commit();
        }
    }

    static long count(Session session) {
        try (Result result = session.execute("SELECT count(*) FROM t WHERE n >= 0")) {
            result.next();
            return result.getLong(0);
        }
    }

    /** The SQLSTATE and message with which the statement fails. */
    static String outcome(Session session, String sql) {
        try (Result result = session.execute(sql)) {
            long rows = 0;
            while (result.next()) {
                rows++;
            }
            return rows + " rows";
        } catch (LocustException e) {
            return e.code().sqlState() + " " + e.getMessage();
        }
    }

    /** Prints each outcome, with the default limit. The argument is how many megabytes the program holds itself. */
    public static void main(String[] arguments) {
        List<byte[]> own = Stream.generate(() -> new byte[1 << 16])
                .limit(16L * Integer.parseInt(arguments[0]))
                .toList();
        try (Database database =
                Database.builder().threads(2).partitionSize(1 << 18).open()) {
            Session session = database.session();
            createTable(session);
            AtomicBoolean done = new AtomicBoolean();
            CompletableFuture<Boolean> bystander = CompletableFuture.supplyAsync(() -> {
                Session other = database.session();
                boolean right = true;
                while (!done.get()) {
                    right &= count(other) == ROWS;
                    LockSupport.parkNanos(5_000_000);
                }
                return right;
            });
            HEAVY.forEach(sql -> System.out.println(outcome(session, sql)));
            done.set(true);
            System.out.println("unharmed: " + bystander.join() + ", beside " + own.size() / 16 + " MB");
        }
    }
}
