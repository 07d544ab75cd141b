package dev.locust.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ChartTest {
    @AutoClose
    private final Rendering rendering = new Rendering();

    @BeforeEach
    void createTable() {
        rendering.run("CREATE TABLE t (k TEXT, day DATE, v DOUBLE)");
        rendering.run("""
                INSERT INTO t VALUES ('a', '2024-01-03', 12), ('b', '2024-01-02', 6), ('c', '2024-01-01', -4),
                    (NULL, NULL, NULL)""");
    }

    @Test
    void barsGrowBothWaysFromZero() {
        assertThat(rendering.chart("SELECT k, v FROM t", 28)).isEqualTo("""
                k        v
                a       12     ████████████
                b        6     ██████
                c       -4 ████
                NULL  NULL
                """);
    }

    @Test
    void aLineRunsInTimeOrder() {
        List<String> lines = rendering.chart("SELECT day, v FROM t", 40).lines().toList();
        assertThat(lines.getFirst()).isEqualTo("v by day");
        assertThat(lines.get(1)).matches("12 ┤ {30,}[⠁-⣿]+");
        assertThat(lines.get(13)).matches("-4 ┤[⠁-⣿]+");
        assertThat(lines.getLast()).matches(" +2024-01-01 +2024-01-03");
    }

    @Test
    void extremeValuesStayOnTheScreen() {
        rendering.run(
                "INSERT INTO t VALUES ('d', '0001-01-01', $1), ('e', '9999-12-31', $2), ('f', '2000-01-01', $3)",
                1.7e308,
                -1.7e308,
                Double.NaN);
        for (String select : List.of("k, v", "day, v", "v", "k, 0", "day, 0")) {
            for (String limit : List.of("", " LIMIT 1")) {
                assertThat(rendering
                                .chart("SELECT " + select + " FROM t" + limit, 60)
                                .lines())
                        .hasSizeGreaterThan(1)
                        .allMatch(line -> Width.of(line) <= 60);
            }
        }
    }

    @Test
    void needsNumbersAndRows() {
        assertThatThrownBy(() -> rendering.chart("SELECT k FROM t", 80)).hasMessageContaining("no column of numbers");
        assertThatThrownBy(() -> rendering.chart("SELECT k, v FROM t LIMIT 0", 80))
                .hasMessageContaining("no values");
    }
}
