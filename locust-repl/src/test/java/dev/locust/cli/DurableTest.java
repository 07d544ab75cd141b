package dev.locust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code --db}, {@code --spill-dir} and {@code locust check}. */
@Timeout(120)
class DurableTest {
    private static final String COUNT_TRIPS = "SELECT count(*) AS n FROM trips";

    @TempDir
    private Path folder;

    private Path directory() {
        return folder.resolve("a database");
    }

    private Outcome run(String... arguments) {
        return Outcome.of(Stream.concat(Stream.of("--db", directory().toString()), Stream.of(arguments))
                .toArray(String[]::new));
    }

    private Outcome check() {
        return Outcome.of("check", directory().toString());
    }

    @Test
    void whatAScriptWroteIsThereAtTheNextStartHoweverItEnded() {
        assertThat(run("-c", "CREATE TABLE t (n BIGINT); INSERT INTO t VALUES (1)"))
                .isEqualTo(Outcome.success(""));
        assertThat(run("-c", "INSERT INTO t VALUES (2);\n:quit\nINSERT INTO t VALUES (9)"))
                .isEqualTo(Outcome.success(""));
        assertThat(run("-c", "INSERT INTO t VALUES (3); SELECT nothing").status())
                .isEqualTo(1);
        assertThat(run("-c", "SELECT n FROM t")).isEqualTo(Outcome.success("n\n1\n2\n3\n"));
    }

    @Test
    void aSecondDemoKeepsTheRidesUnlessToldToAppend() {
        assertThat(run("--demo", "100", "-c", COUNT_TRIPS)).isEqualTo(Outcome.success("n\n100\n"));
        assertThat(run("--demo", "500", "-c", COUNT_TRIPS))
                .isEqualTo(new Outcome(
                        0,
                        "n\n100\n",
                        "Warning: kept the table trips with its 100 rows, and skipped --demo; --append adds to it\n"));
        assertThat(run("--demo", "500", "--append", "-c", COUNT_TRIPS)).isEqualTo(Outcome.success("n\n600\n"));
    }

    @Test
    void aSecondLoadMakesOnlyTheTablesThatAreMissing() throws IOException {
        Path first = Files.writeString(folder.resolve("a.csv"), "n\n1\n2\n");
        Path second = Files.writeString(folder.resolve("b.csv"), "n\n5\n");
        assertThat(run("--load", first.toString(), "--table", "A")).isEqualTo(Outcome.success(""));
        Files.delete(first);
        Outcome again = run(
                "--load",
                first.toString(),
                second.toString(),
                "-c",
                "SELECT n FROM a UNION ALL SELECT n FROM b ORDER BY n");
        assertThat(again.out()).isEqualTo("n\n1\n2\n5\n");
        assertThat(again.err())
                .contains("kept the table A with its 2 rows, and skipped " + first)
                .hasLineCount(1);
    }

    @Test
    void anEmptyTableIsFilledIfItFits() throws IOException {
        Path file = Files.writeString(folder.resolve("codes.csv"), "code\n7\n");
        run("--demo", "0", "-c", "CREATE TABLE codes (code TEXT); CREATE TABLE other (n BIGINT)");
        assertThat(run(
                        "--demo",
                        "10",
                        "--load",
                        file.toString(),
                        "-c",
                        COUNT_TRIPS,
                        "-c",
                        "SELECT length(code) AS n FROM codes"))
                .isEqualTo(Outcome.success("n\n10\nn\n1\n"));
        Outcome misfit = run("--demo", "10", "--table", "other");
        assertThat(misfit.err()).contains("its columns are not those of the rides");
        assertThat(misfit.status()).isEqualTo(1);
    }

    @Test
    void checkNamesEachDamagedFile() throws IOException {
        run("--demo", "30000", "--partition-size", "10000");
        Outcome sound = check();
        assertThat(sound.out()).matches(".* is sound: [0-9]+ files, [0-9,]+ bytes\n");
        assertThat(sound.status()).isZero();

        List<Path> largest;
        try (Stream<Path> files = Files.walk(directory())) {
            largest = files.filter(Files::isRegularFile)
                    .sorted(Comparator.comparingLong(file -> -file.toFile().length()))
                    .limit(2)
                    .toList();
        }
        for (Path file : largest) {
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length / 2] ^= 1;
            Files.write(file, bytes);
        }
        Outcome damaged = check();
        assertThat(largest).allSatisfy(file -> assertThat(damaged.err()).contains(String.valueOf(file.getFileName())));
        assertThat(damaged.out()).isEmpty();
        assertThat(damaged.status()).isEqualTo(1);
    }

    @Test
    void checkFindsNoDatabaseWhereThereIsNone() {
        assertThat(check().status()).isEqualTo(1);
        assertThat(directory()).doesNotExist();
        assertThat(Outcome.of("check", folder.toString()).status()).isEqualTo(1);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void oneProcessHoldsTheDirectoryUntilSigtermClosesIt() throws Exception {
        Path errors = folder.resolve("errors");
        Process holder = Program.start(errors, List.of("--db", directory().toString()));
        try {
            holder.getOutputStream().write("CREATE TABLE t AS SELECT 7 AS n; SELECT n FROM t;\n".getBytes(UTF_8));
            holder.getOutputStream().flush();
            assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("n");

            for (Outcome second : List.of(run("-c", "SELECT 1"), check())) {
                assertThat(second.err())
                        .startsWith("Error: ")
                        .contains("a database", "in use")
                        .doesNotContain("\tat ");
                assertThat(second.status()).isEqualTo(1);
            }
            holder.toHandle().destroy();
            assertThat(holder.waitFor()).isEqualTo(143);
        } finally {
            holder.destroyForcibly().onExit().join();
        }
        assertThat(errors).isEmptyFile();
        assertThat(check().out()).contains("is sound").hasLineCount(1);
        assertThat(run("-c", "SELECT n FROM t")).isEqualTo(Outcome.success("n\n7\n"));
    }

    @Test
    void optionsThatCannotWorkAreBadUsage() {
        Map.of(
                        "check",
                        "missing required parameter",
                        "check a b",
                        "takes one directory",
                        "--demo 1 check",
                        "check comes first",
                        "--db=",
                        "not the name of a directory",
                        "--connect localhost:1 --db a",
                        "--db belongs to locust serve",
                        "--connect localhost:1 --spill-dir a",
                        "--spill-dir belongs to locust serve",
                        "--demo 1 --append",
                        "--append needs --db",
                        folder.toString(),
                        "follows --db")
                .forEach((arguments, complaint) -> {
                    Outcome outcome = Outcome.of(arguments.split(" "));
                    assertThat(outcome.err()).contains(complaint);
                    assertThat(outcome.status()).isEqualTo(2);
                });
    }
}
