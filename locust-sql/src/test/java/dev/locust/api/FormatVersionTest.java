package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each released format has a small database that every later release must open whole. None is ever written again. */
class FormatVersionTest {
    private static final Path RESOURCES = Path.of("src/test/resources/format");

    @TempDir
    Path folder;

    @BeforeEach
    void copyVersionOne() throws IOException {
        try (Stream<Path> files = Files.list(RESOURCES.resolve("v1"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    @Test
    void versionOneHoldsWhatItsScriptMakesAndTakesWrites() throws IOException {
        assertThat(Database.check(folder).problems()).isEmpty();
        try (Database model = Database.open()) {
            StatementSplitter script = new StatementSplitter();
            script.feed(Files.readString(RESOURCES.resolve("v1.sql")));
            for (var statement = script.next(); statement != null; statement = script.next()) {
                Dumps.run(model, statement.text());
            }
            String[] writes = {
                "DELETE FROM every WHERE counted % 2 = 0",
                "INSERT INTO changed VALUES (99, 'new')",
                "UPDATE events SET k = 9 WHERE k = 1"
            };
            try (Database old = Database.builder().directory(folder).open()) {
                assertThat(Dumps.of(old)).isEqualTo(Dumps.of(model));
                Dumps.run(old, writes);
                old.catalog().compact();
            }
            Dumps.run(model, writes);
            assertThat(Dumps.of(folder)).isEqualTo(Dumps.of(model));
        }
    }

    @Test
    void versionOneHasEveryEncoding() {
        try (Database old = Database.builder().directory(folder).open();
                Session session = old.session()) {
            assertThat(String.join("\n", Dumps.rows(session, ":memory every")))
                    .contains(
                            "constant", "all NULL", "packed", "patched", "delta", "block base", "dictionary", "scaled")
                    .contains("floating point", "two words", "LZ4", "symbols", "sparse");
            assertThat(Dumps.rows(session, "SELECT count(*), sum(packed), max(short_text), min(day) FROM every"))
                    .containsExactly("2097|4600115|row 999|1969-12-01");
        }
    }
}
