package dev.locust.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.LocustException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFileTest {
    @TempDir
    Path folder;

    private static void write(Path path, String compression, String text) throws IOException {
        try (OutputFile file = OutputFile.create(new Input.File(path), compression)) {
            file.stream().write(text.getBytes(StandardCharsets.UTF_8));
            file.commit();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "gzip", "zstd"})
    void withoutACommitTheOldFileStaysAndNothingElse(String compression) throws IOException {
        Path path = Files.writeString(folder.resolve("a"), "old");
        try (OutputFile file = OutputFile.create(new Input.File(path), compression)) {
            file.stream().write(new byte[1 << 20]);
            assertThat(path).hasContent("old");
        }
        assertThat(path).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    void compresses() throws IOException {
        write(folder.resolve("a"), "gzip", "one");
        write(folder.resolve("b"), "zstd", "two");
        try (InputStream gzip = new java.util.zip.GZIPInputStream(Files.newInputStream(folder.resolve("a")));
                InputStream zstd =
                        new com.github.luben.zstd.ZstdInputStream(Files.newInputStream(folder.resolve("b")))) {
            assertThat(gzip).hasContent("one");
            assertThat(zstd).hasContent("two");
        }
    }

    @Test
    void keepsPermissionsAndLinks() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-rw----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
        Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("later"));
        write(link, "none", "new");
        write(dangling, "none", "first");
        assertThat(List.of(link, dangling)).allMatch(Files::isSymbolicLink);
        assertThat(real).hasContent("new");
        assertThat(folder.resolve("later")).hasContent("first");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-rw----");
        assertThat(folder.toFile().list()).hasSize(4);
    }

    @Test
    void writesStraightToAPipe() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Process reader = new ProcessBuilder("cat", pipe.toString()).start();
        try {
            write(pipe, "none", "through");
            assertThat(Files.isRegularFile(pipe)).isFalse();
            assertThat(reader.getInputStream()).hasContent("through");
        } finally {
            reader.destroy();
        }
    }

    @Test
    void saysWhyItCannotWrite() throws IOException {
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> write(folder.resolve("none/a"), "none", ""))
                .hasMessageEndingWith("none/a: its folder does not exist");
        assertThatThrownBy(() -> write(folder, "none", "")).hasMessageEndingWith("it is a directory");
        assertThatThrownBy(() -> write(loop, "none", "")).hasMessageEndingWith("too many symbolic links");
        assertThat(folder.toFile().list()).containsExactly("loop");
    }

    @Test
    void aFullDiskIsAnError() {
        Path full = Path.of("/dev/full");
        org.junit.jupiter.api.Assumptions.assumeTrue(Files.isWritable(full));
        assertThatThrownBy(() -> write(full, "gzip", "x"))
                .isInstanceOf(LocustException.class)
                .hasMessage("cannot write /dev/full: No space left on device");
    }
}
