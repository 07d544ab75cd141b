package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ways to answer from the stored form, each shown to run and checked against the plain values. */
class EncodedShortcutsTest {
    private static final int ROWS = 9_000;
    private static final List<String> WORDS = List.of(
            "amber", "bridge", "café", "lan", "lantern", "tern", "50%", "a_b", "orchard", "pepper", "quartz", "river",
            "saddle", "thunder", "valley", "walnut", "winter", "zipper", "日本", "x");

    private static final List<String> TEXTS = new ArrayList<>();
    private static final Database DATABASE =
            Database.builder().partitionSize(ROWS).open();
    private static final Session SESSION = DATABASE.session();

    @BeforeAll
    static void load() {
        SESSION.execute("CREATE TABLE t (url TEXT, flag BOOLEAN, day DATE)").close();
        Random random = new Random(3);
        try (Appender rows = SESSION.appender("t")) {
            for (int row = 0; row < ROWS; row++) {
                String url = row % 10 == 0
                        ? null
                        : random.ints(3, 0, WORDS.size())
                                .mapToObj(WORDS::get)
                                .collect(Collectors.joining("/", "", "/" + row));
                TEXTS.add(url);
                rows.append(url);
                (row % 4 == 0 ? rows.appendNull() : rows.append(row % 3 == 0))
                        .append(row % 5 == 0 ? null : LocalDate.of(2024, 1, 1).plusDays(row % 300))
                        .endRow();
            }
            rows.commit();
        }
    }

    @AfterAll
    static void close() {
        DATABASE.close();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "url LIKE '%lantern%' | .*lantern.* | true",
                "url LIKE 'lan%tern/1___' | lan.*tern/1... | true",
                "url LIKE '%caf_/日本%' | .*caf./日本.* | true",
                "url LIKE '%50!%/a!_b%' ESCAPE '!' | .*50%/a_b.* | true",
                "url LIKE '%/%' | .*/.* | true",
                "contains(url, 'n/t') | .*n/t.* | true",
                "starts_with(url, 'river/') | river/.* | true",
                "ends_with(url, '/77') | .*/77 | true",
                "regex(url, 'quartz/(x)?[a-z]+/8') | .*quartz/[a-z]+/8.* | true",
                "url ILIKE '%LANTERN%' | .*lantern.* | false",
                "regex(url, '(?i)ZIPPER') | .*zipper.* | false",
                "url NOT LIKE '%lantern%' | (?!.*lantern).* | false",
                "strpos(url, 'river') = 0 | (?!.*river).* | false"
            })
    void compressedTextIsSearched(String condition, String expected, boolean isSifted) {
        long count = TEXTS.stream()
                .filter(text -> text != null && text.matches(expected))
                .count();
        assertThat(count).isPositive();
        check("SELECT count(*) FROM t WHERE " + condition, "SiftText", isSifted, String.valueOf(count));
    }

    @Test
    void anEqualTextIsFoundAmongCompressedOnes() {
        check("SELECT count(*) FROM t WHERE url = '" + TEXTS.get(5_001) + "'", "SiftText", true, "1");
    }

    @Test
    void bitsAreCountedAmongNulls() {
        check(
                "SELECT flag, count(*) FROM t GROUP BY 1 ORDER BY 1",
                "CountBits",
                true,
                "false|4500",
                "true|2250",
                "NULL|2250");
    }

    @Test
    void aValueThatIsOneOrNullReadsOnlyTheNulls() {
        check(
                "SELECT to_year(day) + 1, count(*) FROM t GROUP BY 1 ORDER BY 1",
                "ReadNulls",
                true,
                "2025|7200",
                "NULL|1800");
    }

    private static void check(String sql, String operator, boolean isUsed, String... rows) {
        try (Result result = SESSION.execute(":show " + sql)) {
            assertThat(String.join("\n", result.report()).contains(operator))
                    .as(operator)
                    .isEqualTo(isUsed);
            assertThat(ApiFixture.rows(result)).containsExactly(rows);
        }
    }
}
