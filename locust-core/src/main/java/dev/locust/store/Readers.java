package dev.locust.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * How those who read a database from outside keep its writer from deleting their files. They lock bytes of an empty file,
 * shared: byte 0 while they read the log, and then bytes 1 to n for the partition files up to number n. The system frees
 * the locks of a process that dies.
 *
 * <p>Closing any handle of a file drops all of the process's locks on it, so a process has one instance for each database.
 */
final class Readers {
    static final String FILE_NAME = "readers";

    private static final long GATE = 0;
    /** A writer locks a byte only to see whether it can. */
    private static final int LOCK_ATTEMPTS = 1000;

    private static final long PAUSE_NANOS = 1_000_000;

    /** By the file's identity. It guards all instances too. */
    private static final Map<Object, Readers> OF_PROCESS = new HashMap<>();

    private final Object key;
    private final FileChannel channel;
    private final List<Hold> holds = new ArrayList<>();
    /** Neighbouring stretches from byte 1 on. */
    private final Deque<FileLock> stretches = new ArrayDeque<>();

    private @Nullable FileLock gate;

    /** One reader's claim on files. It keeps none where the directory cannot be locked. */
    static final class Hold implements AutoCloseable {
        private final @Nullable Readers readers;
        private boolean isNarrowed;
        private long lastNumber;

        private Hold(@Nullable Readers readers, boolean isNarrowed) {
            this.readers = readers;
            this.isNarrowed = isNarrowed;
            if (readers != null) {
                readers.holds.add(this);
                readers.settle();
            }
        }

        static Hold ofEverything(Path directory) {
            synchronized (OF_PROCESS) {
                return new Hold(of(directory), false);
            }
        }

        /** A claim on no file. While it lasts, {@link Readers#mayNeed} need not open the file for each question. */
        static Hold ofNothing(Path directory) {
            synchronized (OF_PROCESS) {
                return new Hold(of(directory), true);
            }
        }

        void narrowTo(long lastFileNumber) {
            synchronized (OF_PROCESS) {
                isNarrowed = true;
                lastNumber = lastFileNumber;
                if (readers != null) {
                    readers.settle();
                }
            }
        }

        @Override
        public void close() {
            synchronized (OF_PROCESS) {
                if (readers != null && readers.holds.remove(this)) {
                    readers.settle();
                }
            }
        }
    }

    private Readers(Object key, FileChannel channel) {
        this.key = key;
        this.channel = channel;
    }

    /** Makes the file, if it is absent and the directory allows. */
    static void prepare(Path directory) {
        try {
            Files.createFile(directory.resolve(FILE_NAME));
        } catch (IOException _) {
            // Either it is there, or readers do without.
        }
    }

    /** Whether a reader may still open a partition file that the log has already dropped. */
    static boolean mayNeed(Path directory, long fileNumber) {
        synchronized (OF_PROCESS) {
            Readers readers = of(directory);
            if (readers == null) {
                return false;
            }
            // In this order: a reader locks its files before it leaves the gate.
            boolean isNeeded = readers.isLocked(GATE) || readers.isLocked(fileNumber);
            readers.settle();
            return isNeeded;
        }
    }

    private static @Nullable Readers of(Path directory) {
        Path file = directory.resolve(FILE_NAME);
        try {
            Object key = Objects.requireNonNullElse(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file.toAbsolutePath());
            Readers readers = OF_PROCESS.get(key);
            if (readers == null) {
                readers = new Readers(
                        key,
                        Files.isWritable(file)
                                ? FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)
                                : FileChannel.open(file));
                OF_PROCESS.put(key, readers);
            }
            return readers;
        } catch (IOException _) {
            return null;
        }
    }

    private boolean isLocked(long position) {
        try (FileLock probe = channel.tryLock(position, 1, false)) {
            return probe == null;
        } catch (OverlappingFileLockException _) {
            return true;
        } catch (IOException | NonWritableChannelException _) {
            return false;
        }
    }

    /** Brings the locks into line with the holds. */
    private void settle() {
        try {
            if (holds.isEmpty()) {
                OF_PROCESS.remove(key);
                channel.close();
                return;
            }
            cover(holds.stream().mapToLong(hold -> hold.lastNumber).max().orElse(0));
            boolean wantsGate = holds.stream().anyMatch(hold -> !hold.isNarrowed);
            if (wantsGate && gate == null) {
                gate = lock(GATE, 1);
            } else if (!wantsGate && gate != null) {
                gate.release();
                gate = null;
            }
        } catch (IOException | OverlappingFileLockException _) {
            // Without locks a read fails if one of its files goes. It is never wrong.
        }
    }

    private void cover(long lastNumber) throws IOException {
        while (!stretches.isEmpty() && stretches.getLast().position() > lastNumber) {
            stretches.removeLast().release();
        }
        long next = stretches.isEmpty()
                ? 1
                : stretches.getLast().position() + stretches.getLast().size();
        if (next <= lastNumber) {
            stretches.add(lock(next, lastNumber + 1 - next));
        }
    }

    /** It polls, since an interrupt of a waiting lock would close the channel. */
    private FileLock lock(long position, long size) throws IOException {
        for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
            FileLock lock = channel.tryLock(position, size, true);
            if (lock != null) {
                return lock;
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        throw new IOException("the file stays locked");
    }
}
