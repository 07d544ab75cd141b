package dev.locust.slt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.api.Session;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Statements at the documented limits, too long to write out in a file, run all the way to their rows. */
class LargeStatementsTest {
    private static final int TERMS = 100_000;
    private static final int DEPTH = 190;

    @Test
    void longLists() {
        check("SELECT count(*) FROM n WHERE i IN (" + join(TERMS, ", ", i -> "" + 2 * i) + ")", 25);
        check("SELECT count(*) FROM n WHERE i::TEXT NOT IN (" + join(TERMS, ", ", i -> "'" + 5 * i + "'") + ")", 40);
    }

    @Test
    void longChains() {
        check("SELECT count(*) FROM n WHERE " + join(TERMS, " OR ", i -> "i = " + 2 * i), 25);
        check("SELECT count(*) FROM n WHERE " + join(TERMS, " AND ", i -> "i <> " + 5 * i), 40);
        check("SELECT count(*) FROM n WHERE " + join(TERMS, " OR ", i -> "i + " + i + " < 10"), 10);
    }

    @Test
    void deepNesting() {
        check("SELECT max(" + "abs(".repeat(DEPTH) + "-i" + ")".repeat(DEPTH) + ") FROM n", 49);
        check(
                "SELECT max(" + "coalesce(".repeat(DEPTH) + "CASE WHEN i < 9 THEN i END"
                        + ", CASE WHEN i = 20 THEN i END)".repeat(DEPTH) + ") FROM n",
                20);
        check("SELECT max(i) FROM " + "(SELECT i + 1 AS i FROM ".repeat(DEPTH) + "n" + ")".repeat(DEPTH), 49 + DEPTH);
        check("SELECT max(i) FROM " + "(SELECT i + i - i AS i FROM ".repeat(DEPTH) + "n" + ")".repeat(DEPTH), 49);
        check(
                "SELECT count(*) FROM " + "(SELECT DISTINCT i FROM ".repeat(DEPTH) + "n" + " LIMIT 40)".repeat(DEPTH),
                40);
    }

    private static String join(int count, String separator, IntFunction<String> term) {
        return IntStream.range(0, count).mapToObj(term).collect(Collectors.joining(separator));
    }

    private static void check(String sql, long expected) {
        List<SltRecord> records =
                SltRecord.parse(List.of("sequence n 50", "", "query I", sql, "----", Long.toString(expected)));
        try (Database database = Database.builder().threads(2).partitionSize(30).open();
                Session session = database.session()) {
            List<String> failures = new SltRunner(session).run(records);
            assertThat(failures.stream().map(failure -> failure.replace(sql, sql.substring(0, 60) + "...")))
                    .isEmpty();
        }
    }
}
