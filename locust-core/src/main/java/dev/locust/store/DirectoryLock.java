package dev.locust.store;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps other processes, and other users in this one, out of a database. The system frees it when the process dies. */
final class DirectoryLock implements AutoCloseable {
    static final String FILE_NAME = "lock";

    /** Closing any handle of a file drops the process's lock on it, so a second user here must not even open it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path key;
    private @Nullable FileChannel channel;

    private DirectoryLock(Path key) {
        this.key = key;
    }

    static DirectoryLock forWriting(Path directory) {
        return take(directory, false);
    }

    /** Changes nothing in the directory. */
    static DirectoryLock forReading(Path directory) {
        return take(directory, true);
    }

    private static DirectoryLock take(Path directory, boolean onlyReads) {
        Path file = directory.resolve(FILE_NAME);
        DirectoryLock lock = null;
        try {
            Path key = directory.toRealPath();
            if (!HELD.add(key)) {
                throw inUse(directory, "already open in this process");
            }
            lock = new DirectoryLock(key);
            if (!onlyReads || Files.exists(file)) {
                lock.channel = onlyReads
                        ? FileChannel.open(file, StandardOpenOption.READ)
                        : FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (lock.channel.tryLock(0, Long.MAX_VALUE, onlyReads) == null) {
                    lock.close();
                    throw inUse(directory, "in use by another process");
                }
            }
            return lock;
        } catch (IOException e) {
            if (lock != null) {
                lock.close();
            }
            throw onlyReads ? Failures.cannotRead(file, e) : Failures.cannotWrite(file, e);
        }
    }

    private static LocustException inUse(Path directory, String how) {
        return new LocustException(ErrorCode.OBJECT_IN_USE, "the database in " + directory + " is " + how)
                .withHint("Close it there first. To share it, run `locust serve --db` and use --connect.");
    }

    @Override
    public void close() {
        try (FileChannel _ = channel) {
            channel = null;
        } catch (IOException _) {
            // The handle is gone all the same.
        }
        HELD.remove(key);
    }
}
