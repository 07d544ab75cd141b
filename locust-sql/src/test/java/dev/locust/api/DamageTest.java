package dev.locust.api;

import static dev.locust.api.ApiFixture.fails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage to any file is reported by its name, and never served as data. */
class DamageTest {
    private static final int SEAL_BYTES = 16;

    @TempDir
    Path folder;

    private final SimulatedDisk disk = new SimulatedDisk((_, _) -> {});
    private List<String> beforeLastWrite;
    private List<String> whole;
    private int copies;

    /** Leaves a manifest with a table, a log with edits, and partition files. */
    @BeforeEach
    void makeDatabase() {
        Database.Builder builder =
                Database.builder().threads(1).directory(folder.resolve("live")).disk(disk);
        try (Database database = builder.open()) {
            Dumps.run(database, "CREATE TABLE t AS SELECT i AS n, 'v' || i AS s FROM range(9) r(i)");
            database.catalog().checkpoint();
            Dumps.run(database, "INSERT INTO t VALUES (20, 'w')");
            beforeLastWrite = Dumps.of(database);
            Dumps.run(database, "DELETE FROM t WHERE n = 3");
            whole = Dumps.of(database);
            disk.leaveWritten(folder.resolve("killed"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "0000000002.log", "0000000001.part"})
    void everyFlippedByteIsFound(String name) throws IOException {
        Path directory = copy();
        Path file = directory.resolve(name);
        byte[] sound = Files.readAllBytes(file);
        for (int at = 0; at < sound.length - (name.endsWith(".log") ? SEAL_BYTES : 0); at++) {
            byte[] flipped = sound.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            Files.write(file, flipped);
            assertReported(directory, name);
        }
        Files.write(file, sound);
        assertThat(Dumps.of(directory)).isEqualTo(whole);
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "0000000002.log", "0000000001.part"})
    void aMissingOrEmptyFileIsFound(String name) throws IOException {
        Path directory = copy();
        Files.write(directory.resolve(name), new byte[0]);
        assertReported(directory, name);
        Files.delete(directory.resolve(name));
        assertReported(directory, name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest", "0000000002.log", "0000000001.part"})
    void aNewerVersionIsRefused(String name) throws IOException {
        Path directory = copy();
        byte[] bytes = Files.readAllBytes(directory.resolve(name));
        bytes[8] = 99;
        Files.write(directory.resolve(name), bytes);
        assertThat(fails(ErrorCode.FEATURE_NOT_SUPPORTED, () -> Dumps.of(directory)))
                .hasMessageContainingAll(name, "newer format version 99");
    }

    @Test
    void aFileOfAnotherDatabaseIsFound() throws IOException {
        Path other = folder.resolve("other");
        try (Database database = Database.builder().directory(other).open()) {
            Dumps.run(database, "CREATE TABLE t AS SELECT i AS n, 'v' || i AS s FROM range(9) r(i)");
        }
        Path directory = copy();
        Files.copy(
                other.resolve("0000000001.part"),
                directory.resolve("0000000001.part"),
                StandardCopyOption.REPLACE_EXISTING);
        assertReported(directory, "0000000001.part is damaged: it belongs to another database");
    }

    @Test
    void aTornTailIsDroppedAndWritingGoesOn() throws IOException {
        Path directory = copy();
        Path log = directory.resolve("0000000002.log");
        byte[] bytes = Files.readAllBytes(log);
        Files.write(log, Arrays.copyOf(bytes, bytes.length - SEAL_BYTES - 1));
        assertThat(Database.check(directory).problems()).isEmpty();
        assertThat(Database.check(directory).notes()).singleElement().asString().contains("unfinished write");
        try (Database database = Database.builder().directory(directory).open()) {
            assertThat(Dumps.of(database)).isEqualTo(beforeLastWrite);
            Dumps.run(database, "DELETE FROM t WHERE n = 3");
        }
        assertThat(Dumps.of(directory)).isEqualTo(whole);
    }

    private static void assertReported(Path directory, String name) {
        assertThat(Database.check(directory).problems())
                .singleElement()
                .asString()
                .contains(name);

        assertThatThrownBy(() -> Dumps.of(directory))
                .isInstanceOf(LocustException.class)
                .hasMessageContaining(name);
    }

    private Path copy() throws IOException {
        Path target = Files.createDirectory(folder.resolve("copy" + copies++));
        try (Stream<Path> files = Files.list(folder.resolve("killed"))) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(file.getFileName()));
            }
        }
        return target;
    }
}
