package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the statements of {@code docs/kdb.md}. Each query must give the table below it. */
class KdbPageTest extends ApiFixture {
    private static final Pattern EXAMPLE = Pattern.compile("```sql\n([^`]*)```\n\n((?:\\|.*\n)*)");

    @Test
    void everyIdiomGivesTheResultOnThePage() throws IOException {
        String page = Files.readString(Path.of("../docs/kdb.md"));
        int queries = 0;
        for (Matcher example = EXAMPLE.matcher(page); example.find(); ) {
            if (example.group(1).startsWith("SELECT")) {
                check(example.group(1), example.group(2));
                queries++;
            } else {
                Stream.of(example.group(1).split(";\n")).forEach(statement -> rows(statement));
            }
        }
        assertThat(queries).isPositive().isEqualTo(page.split("```sql\nSELECT", -1).length - 1);
    }

    private void check(String sql, String table) {
        List<String> lines = table.lines()
                .map(line -> line.replaceAll("^\\| | \\|$", "").replace(" | ", "|"))
                .toList();
        try (Result result = session.execute(sql)) {
            assertThat(result.columns().stream().map(ColumnInfo::name).collect(Collectors.joining("|")))
                    .as(sql)
                    .isEqualTo(lines.getFirst());
            assertThat(rows(result)).as(sql).isEqualTo(lines.subList(2, lines.size()));
        }
    }
}
