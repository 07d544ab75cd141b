package dev.locust.runtime;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Where statements put what does not fit the memory limit. A database has one, and each run of a plan a {@linkplain
 * #scope scope} of it, whose end closes the files that are still open. Safe for many threads.
 */
public final class SpillSpace implements AutoCloseable {
    /** For a database that stays purely in memory. */
    public static final SpillSpace NONE = new SpillSpace(null, null);

    private static final String PREFIX = "locust-";
    private static final String SUFFIX = ".spill";

    private final @Nullable Path directory;
    private final @Nullable SpillSpace parent;
    private final Set<SpillFile> files = new HashSet<>();
    private final AtomicLong writtenBytes = new AtomicLong();
    private final AtomicLong heldBytes = new AtomicLong();
    private boolean closed;

    private SpillSpace(@Nullable Path directory, @Nullable SpillSpace parent) {
        this.directory = directory;
        this.parent = parent;
    }

    /** Creates the directory if need be, and removes the spill files that a crash left there. Other files stay. */
    public static SpillSpace in(Path directory) {
        try {
            Files.createDirectories(directory);
            try (DirectoryStream<Path> stale = Files.newDirectoryStream(directory, PREFIX + "*" + SUFFIX)) {
                stale.forEach(SpillSpace::removeUnlessInUse);
            }
        } catch (IOException e) {
            throw SpillFile.failure("use", directory, e);
        }
        return new SpillSpace(directory, null);
    }

    private static void removeUnlessInUse(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException _) {
            // Another process shares the directory, and will remove its own file.
        }
    }

    /** Whether there is a place for files. If not, work that passes the memory limit fails. */
    public boolean isAvailable() {
        return directory != null;
    }

    /** The same place, for files that end together. What they write counts here too. */
    public SpillSpace scope() {
        return directory == null ? this : new SpillSpace(directory, this);
    }

    /** An empty file, which is gone once it, the owner or this scope is closed, or the process has ended. */
    public SpillFile newFile(MemoryAccount owner) {
        SpillFile file = newFile();
        owner.onClose(file::close);
        return file;
    }

    private synchronized SpillFile newFile() {
        if (directory == null || closed) {
            throw new LocustException(ErrorCode.INVALID_STATE, "there is no place for spill files");
        }
        SpillFile file = new SpillFile(this, directory, PREFIX + UUID.randomUUID() + SUFFIX);
        files.add(file);
        return file;
    }

    /** All that was ever written. */
    public long writtenBytes() {
        return writtenBytes.get();
    }

    /** The size of the files that are open. */
    public long heldBytes() {
        return heldBytes.get();
    }

    void count(long change) {
        heldBytes.addAndGet(change);
        writtenBytes.addAndGet(Math.max(0, change));
        if (parent != null) {
            parent.count(change);
        }
    }

    synchronized void forget(SpillFile file) {
        files.remove(file);
    }

    @Override
    public void close() {
        List<SpillFile> open;
        synchronized (this) {
            closed = true;
            open = List.copyOf(files);
        }
        open.forEach(SpillFile::close);
    }
}
