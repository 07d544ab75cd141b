package dev.locust.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.Subscription;
import dev.locust.api.Subscription.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchedRowsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "BIGINT | (10), (9), (-1), (NULL), (9)",
                "DECIMAL(9, 2) | (10.5), (9.25), (-1)",
                "DOUBLE | ('NaN'), ('-Infinity'), ('1e100'), ('9'), ('10'), (NULL)",
                "TEXT | ('b'), ('B'), (''), ('😀'), ('ｚ'), (NULL)",
                "TIMESTAMP | ('2020-01-01 00:00:00.5'), ('2020-01-01'), ('0999-01-01')",
                "INTERVAL | ('10 days'), ('9 days'), ('1 month'), ('1 year'), ('-1 hour'), ('100 hours'), ('-2 days')"
            })
    void keepsTheOrderOfTheQuery(String type, String values) {
        try (Database database = Database.builder().threads(1).open();
                Session session = database.session()) {
            session.execute("CREATE TABLE t (x " + type + ")");
            session.execute("CREATE MATERIALIZED VIEW v AS SELECT x FROM t ORDER BY x DESC NULLS FIRST");
            Subscription changes = database.session().subscribe("v");
            session.execute("INSERT INTO t VALUES " + values);
            session.execute("DELETE FROM t");
            session.execute("INSERT INTO t VALUES " + values);

            WatchedRows rows = new WatchedRows(changes.columns(), changes.order());
            for (Step step = changes.advance(); step != Step.IDLE; step = changes.advance(Duration.ZERO)) {
                if (step == Step.ROW) {
                    rows.apply(changes);
                }
            }
            List<String> expected = new ArrayList<>();
            for (Result result = session.execute("SELECT x FROM t ORDER BY x DESC NULLS FIRST"); result.next(); ) {
                expected.add(String.valueOf(result.getString(0)));
            }
            assertThat(rows.rows().map(row -> String.valueOf(row.getFirst()))).containsExactlyElementsOf(expected);
            assertThat(rows.count()).isEqualTo(expected.size());
        }
    }
}
