package dev.locust.function;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.function.aggregate.Aggregates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps {@code docs/functions.md} as the registries describe it. Run with {@code -Dlocust.docs=write} to rewrite it. */
class FunctionDocsTest {
    private static final Path PAGE = Path.of("../docs/functions.md");

    @Test
    void thePageIsCurrent() throws IOException {
        String page = """
                # Functions

                <!-- Generated from the registries by FunctionDocsTest; run it with -Dlocust.docs=write to update. -->

                ## Scalar functions

                Each gives NULL if an argument is NULL. A `number` is a BIGINT, DECIMAL or DOUBLE, and the result is of the
                same kind. Times are in UTC. [SQL](sql.md) covers the operators, CAST, `coalesce` and `nullif`.

                %s

                A regular expression may have 20,000 characters, groups 200 deep, and 5,000 steps once its counted repeats
                are written out. `(?i)` is refused in a pattern that includes any of the letters U+1C80 to U+1C88.

                ## Aggregates

                Each skips NULLs, and takes `DISTINCT` and `FILTER (WHERE ...)`.

                %s
                """.formatted(table(Functions.documentation()), table(Aggregates.documentation()));
        if ("write".equals(System.getProperty("locust.docs"))) {
            Files.writeString(PAGE, page);
        }
        assertThat(Files.readString(PAGE))
                .as("run with -Dlocust.docs=write to update %s", PAGE)
                .isEqualToNormalizingNewlines(page);
    }

    private static String table(List<FunctionDoc> docs) {
        return docs.stream()
                .map(doc -> "| `" + doc.signature() + "` | " + doc.description() + " |")
                .collect(Collectors.joining("\n", "| Function | Result |\n|---|---|\n", ""));
    }
}
