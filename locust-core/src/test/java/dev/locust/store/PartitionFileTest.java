package dev.locust.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartitionFileTest {
    @Test
    void aFailedWriteDoesNotDeleteTheFileThatWasInItsWay(@TempDir Path folder) throws IOException {
        Directory directory = new Directory(folder, Disk.REAL, 1);
        Path theirs = Files.writeString(directory.file(FileKind.PARTITION, 7), "theirs");
        assertThatThrownBy(() -> PartitionFile.write(directory, 7, Map.of())).hasMessageContaining("in the way");
        assertThat(theirs).hasContent("theirs");
    }
}
