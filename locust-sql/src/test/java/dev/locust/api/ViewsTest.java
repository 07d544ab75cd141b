package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What sqllogictest files cannot say about views. */
class ViewsTest extends ApiFixture {
    @TempDir
    Path directory;

    @Test
    void readsItsFilesAfreshButRefusesOtherColumns() throws IOException {
        Path file = Files.writeString(directory.resolve("t.csv"), "a,b\n1,2\n");
        rows("CREATE VIEW v (first) AS FROM '" + file + "'");
        Files.writeString(file, "a,b\n3,4\n5,6\n");
        assertThat(rows("SELECT sum(first), sum(b) FROM v")).containsExactly("8|10");

        Files.writeString(file, "b,a\n3,4\n");
        assertThat(fails(ErrorCode.INVALID_OBJECT_DEFINITION, () -> rows("FROM v")))
                .hasMessage("view \"v\" cannot be read: its files now have other columns");
    }

    @Test
    void givesASessionNoFileThatItCouldNotReadItself() throws IOException {
        Path file = Files.writeString(directory.resolve("t.csv"), "a\n1\n");
        rows("CREATE VIEW v AS FROM '" + file + "'");
        try (Session restricted = database.session(SessionOptions.defaults().withoutFiles())) {
            fails(
                    ErrorCode.INSUFFICIENT_PRIVILEGE,
                    () -> restricted.execute("FROM v").close());
        }
    }

    @Test
    void takesNoParametersAndNoRows() {
        fails(ErrorCode.FEATURE_NOT_SUPPORTED, () -> rows("CREATE VIEW v AS SELECT $1", 1));
        rows("CREATE VIEW v AS SELECT 1 AS a");
        fails(ErrorCode.WRONG_OBJECT_TYPE, () -> session.appender("v").close());
    }

    @Test
    void outlivesItsSessionAndLetsARunningQueryFinish() {
        createNumbers(5000);
        try (Session other = database.session()) {
            other.execute("CREATE VIEW v AS FROM numbers").close();
        }
        try (Session other = database.session();
                Result running = other.execute("FROM v")) {
            rows("DROP VIEW v");
            rows("DROP TABLE numbers");
            assertThat(rows(running)).hasSize(5000);
        }
    }

    @Test
    void nests200Deep() {
        rows("CREATE VIEW v0 AS SELECT 0 AS n");
        for (int level = 1; level <= 200; level++) {
            rows("CREATE VIEW v" + level + " AS SELECT n + 1 AS n FROM v" + (level - 1));
        }
        assertThat(rows("FROM v200")).containsExactly("200");
        rows("CREATE VIEW wrapped AS " + "FROM (".repeat(150) + "FROM v150" + ")".repeat(150));
        assertThat(fails(ErrorCode.STATEMENT_TOO_COMPLEX, () -> rows("CREATE VIEW deeper AS FROM v200")))
                .hasMessage("views are nested deeper than the limit of 200 levels");
        assertThat(fails(
                        ErrorCode.STATEMENT_TOO_COMPLEX,
                        () -> rows("FROM (".repeat(150) + "FROM (FROM wrapped)" + ")".repeat(150))))
                .hasMessageContaining("limit of 401 queries");
    }
}
