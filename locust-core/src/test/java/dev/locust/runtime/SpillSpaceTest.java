package dev.locust.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpillSpaceTest {
    @Test
    void staleSpillFilesGoAndOtherFilesStay(@TempDir Path directory) throws IOException {
        Path stale = Files.writeString(directory.resolve("locust-1.spill"), "rows");
        Path other = Files.writeString(directory.resolve("notes.spill"), "mine");
        SpillSpace.in(directory).close();
        assertThat(stale).doesNotExist();
        assertThat(other).exists();
    }

    @Test
    void aFileEndsWithItsOwnerOrItsScope(@TempDir Path directory) {
        SpillSpace space = SpillSpace.in(directory);
        SpillSpace scope = space.scope();
        MemoryAccount owner = MemoryBudget.unlimited().open();
        scope.newFile(owner).reserve(100);
        SpillFile other = scope.newFile(MemoryAccount.NONE);
        other.write(ByteBuffer.allocate(20), other.reserve(20));
        assertThat(space.heldBytes()).isEqualTo(120);
        owner.close();
        assertThat(space.heldBytes()).isEqualTo(20);
        scope.close();
        assertThat(space.heldBytes()).isZero();
        assertThat(space.writtenBytes()).isEqualTo(120);
        assertThat(directory).isEmptyDirectory();
        assertThatThrownBy(() -> other.read(ByteBuffer.allocate(20), 0)).hasMessageEndingWith("the file is closed");
    }

    @Test
    void aFileIsNoPlaceToSpillTo(@TempDir Path directory) throws IOException {
        Path file = Files.createFile(directory.resolve("file"));
        assertThatThrownBy(() -> SpillSpace.in(file))
                .isInstanceOf(LocustException.class)
                .hasMessage("cannot use the spill directory " + file + ": it is not a directory");
    }

    @Test
    void aFullDiskHasItsOwnCode(@TempDir Path directory) {
        assertThat(SpillFile.failure("write to", directory, new IOException("No space left on device"))
                        .code())
                .isEqualTo(ErrorCode.DISK_FULL);
        assertThat(SpillFile.failure("write to", directory, new IOException("Input/output error"))
                        .code())
                .isEqualTo(ErrorCode.IO_ERROR);
    }
}
