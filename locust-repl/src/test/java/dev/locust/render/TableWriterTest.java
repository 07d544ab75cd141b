package dev.locust.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.demo.RideGenerator;
import dev.locust.demo.RideTable;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TableWriterTest {
    @AutoClose
    private final Rendering rendering = new Rendering();

    @Test
    void alignsNumbersRightAndWideCharactersByTheirCells() {
        rendering.run("CREATE TABLE t (city TEXT, n BIGINT)");
        rendering.run("INSERT INTO t VALUES ('東京都', 7), ('Zoe\u0308', -1234567), ('🚕', NULL), ($1, 0)", "a\nb");
        assertThat(rendering.write(Format.TABLE, "SELECT * FROM t")).isEqualTo("""
                ┌────────┬──────────┐
                │ city   │        n │
                │ TEXT   │   BIGINT │
                ├────────┼──────────┤
                │ 東京都 │        7 │
                │ Zoe\u0308    │ -1234567 │
                │ 🚕     │     NULL │
                │ a\\nb   │        0 │
                └────────┴──────────┘
                4 rows
                """);
    }

    @Test
    void wrapsADescriptionInsteadOfCuttingIt() {
        String sql = "SELECT 'a_name_that_is_too_long' AS name, 'header => true, skip => 2, trim => true' AS detected";
        assertThat(rendering.writeWhole(sql, 41)).isEqualTo("""
                ┌───────────────────┬───────────────────┐
                │ name              │ detected          │
                │ TEXT              │ TEXT              │
                ├───────────────────┼───────────────────┤
                │ a_name_that_is_to │ header => true,   │
                │ o_long            │ skip => 2,        │
                │                   │ trim => true      │
                └───────────────────┴───────────────────┘
                1 row
                """);
    }

    @Test
    void abridgesALongResultAndCountsItsRows() {
        createRides(30_000);
        assertThat(rendering.write(Format.TABLE, "SELECT trip_id FROM trips", Rendering.terminal(80), 2))
                .isEqualTo("""
                        ┌─────────┐
                        │ trip_id │
                        │  BIGINT │
                        ├─────────┤
                        │       1 │
                        │       2 │
                        │       ⋮ │
                        └─────────┘
                        2 of 30,000 rows (:rows all shows every row)
                        """);
    }

    @Test
    void streamsEveryRowWhenThereIsNoLimit() {
        createRides(25_000);
        List<String> lines = rendering
                .write(Format.TABLE, "SELECT trip_id * trip_id AS n FROM trips")
                .lines()
                .toList();
        assertThat(lines.stream().filter(line -> line.matches("│ +[0-9]+ │"))).hasSize(25_000);
        assertThat(lines).contains("│ 625000000 │").endsWith("25,000 rows");
    }

    @Test
    void cutsTextBeforeLeavingOutColumns() {
        String sql = "SELECT 1234567890123456789 AS n, '" + "x".repeat(100) + "' AS words, 'y' AS z";
        assertThat(rendering.write(Format.TABLE, sql, Rendering.terminal(52), 10))
                .contains("│ 1234567890123456789 │ xxxxxxxxxxxxxxxxxx… │ y    │\n");
        assertThat(rendering.write(Format.TABLE, sql, Rendering.terminal(30), 10))
                .contains("│ 1234567890123456789 │ … │\n")
                .endsWith("1 row, 1 of 3 columns\n");
    }

    @Test
    void fitsEveryWidth() {
        createRides(5);
        for (int width = 20; width <= 220; width++) {
            int cells = width;
            List<Integer> widths = rendering
                    .write(Format.TABLE, "SELECT '東京東京東京東京東京東京' AS w, * FROM trips", Rendering.terminal(width), 10)
                    .lines()
                    .filter(line -> !line.startsWith("5 rows"))
                    .map(Width::of)
                    .distinct()
                    .toList();
            assertThat(widths).hasSize(1).allMatch(used -> used <= cells);
        }
    }

    private void createRides(int count) {
        RideTable.create(rendering.session, "trips", RideGenerator.of(count), _ -> {});
    }
}
