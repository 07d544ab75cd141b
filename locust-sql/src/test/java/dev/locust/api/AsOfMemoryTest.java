package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class AsOfMemoryTest {
    private static final String JOIN =
            "SELECT count(*), sum(q.n), max(q.twice) FROM t ASOF JOIN q ON t.k = q.k AND t.n %s q.n";

    @Test
    void aJoinThatLooksBackHoldsLittleMoreThanItsMatches() {
        try (Database database =
                        Database.builder().threads(2).memoryLimit(48 << 20).open();
                Session session = database.session()) {
            session.execute("CREATE TABLE q AS SELECT n, 2 * n AS twice, n % 5 AS k FROM range(3000000) AS numbers (n)")
                    .close();
            session.execute("CREATE TABLE t AS SELECT 1000 * i + 3 AS n, 0 AS k FROM range(3000) AS numbers (i)")
                    .close();
            try (Result result = session.execute(JOIN.formatted(">="))) {
                assertThat(result.next()).isTrue();
                assertThat(List.of(result.getLong(0), result.getLong(1), result.getLong(2)))
                        .containsExactly(3000L, 1000L * 2999 * 3000 / 2, 2 * 2_999_000L);
            }
            assertThatThrownBy(() -> session.execute(JOIN.formatted("<=")).next())
                    .hasMessageContaining("memory limit");
        }
    }
}
