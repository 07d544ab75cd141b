package dev.locust.api;

import dev.locust.store.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The real disk without its syncs, for tests that open thousands of databases. */
class UnsyncedDisk implements Disk {
    /** Stands in for a file's sync. */
    void onSync() throws IOException {}

    @Override
    public Output create(Path file) throws IOException {
        return reopen(Files.createFile(file));
    }

    @Override
    public Output reopen(Path file) throws IOException {
        Output real = REAL.reopen(file);
        return new Output() {
            @Override
            public void write(long position, byte[] bytes, int length) throws IOException {
                real.write(position, bytes, length);
            }

            @Override
            public void truncate(long size) throws IOException {
                real.truncate(size);
            }

            @Override
            public void sync() throws IOException {
                onSync();
            }

            @Override
            public void close() throws IOException {
                real.close();
            }
        };
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        REAL.rename(from, to);
    }

    @Override
    public void delete(Path file) throws IOException {
        REAL.delete(file);
    }

    @Override
    public void syncDirectory(Path directory) {}
}
