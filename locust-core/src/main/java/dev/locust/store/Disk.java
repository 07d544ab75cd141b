package dev.locust.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Everything that the store does to change files. Tests put one in its place that fails, or loses what was not synced. */
public interface Disk {
    Disk REAL = new RealDisk();

    /** A file that must not exist yet. Its name lasts only once its directory is synced. */
    Output create(Path file) throws IOException;

    Output reopen(Path file) throws IOException;

    /** Atomic, and replaces the target. */
    void rename(Path from, Path to) throws IOException;

    /** Does nothing if there is no such file. */
    void delete(Path file) throws IOException;

    void syncDirectory(Path directory) throws IOException;

    /** A file that is open for writing. Nothing is sure to last before {@link #sync}. */
    interface Output extends Closeable {
        void write(long position, byte[] bytes, int length) throws IOException;

        void truncate(long size) throws IOException;

        void sync() throws IOException;
    }
}
