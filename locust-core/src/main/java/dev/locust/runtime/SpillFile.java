package dev.locust.runtime;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A temporary file in which any number of threads write and read stretches of their own, so that a stage needs one
 * handle however many runs it has. The operating system removes it when it is closed, as it is by a crash too.
 */
public final class SpillFile implements AutoCloseable {
    private final SpillSpace space;
    private final Path directory;
    private final FileChannel channel;
    private long sizeBytes;
    private boolean closed;

    SpillFile(SpillSpace space, Path directory, String name) {
        this.space = space;
        this.directory = directory;
        try {
            this.channel = FileChannel.open(
                    directory.resolve(name),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure("create a file in", directory, e);
        }
    }

    /** Sets a stretch aside for the caller, and returns where it starts. */
    public synchronized long reserve(long bytes) {
        long start = sizeBytes;
        if (!closed) {
            sizeBytes += bytes;
            space.count(bytes);
        }
        return start;
    }

    public synchronized long sizeBytes() {
        return sizeBytes;
    }

    /** Writes all that remains in the buffer. */
    public void write(ByteBuffer bytes, long position) {
        try {
            for (long at = position; bytes.hasRemaining(); ) {
                at += channel.write(bytes, at);
            }
        } catch (IOException e) {
            throw failure("write to", directory, e);
        }
    }

    /** Fills all that remains of the buffer. */
    public void read(ByteBuffer bytes, long position) {
        try {
            for (long at = position; bytes.hasRemaining(); ) {
                int count = channel.read(bytes, at);
                if (count < 0) {
                    throw new EOFException("a file is shorter than what was written to it");
                }
                at += count;
            }
        } catch (IOException e) {
            throw failure("read from", directory, e);
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            space.count(-sizeBytes);
        }
        space.forget(this);
        try {
            channel.close();
        } catch (IOException _) {
            // Nothing in the file is wanted any more, and its handle is released all the same.
        }
    }

    static LocustException failure(String action, Path directory, IOException cause) {
        if (cause instanceof ClosedByInterruptException) {
            return new LocustException(ErrorCode.QUERY_CANCELLED, "statement cancelled", cause);
        }
        String reason = reasonOf(cause);
        boolean isFull = Stream.of("no space", "not enough space", "quota", "too large")
                .anyMatch(reason.toLowerCase(Locale.ROOT)::contains);
        String message = "cannot " + action + " the spill directory " + directory + ": " + reason;
        return new LocustException(isFull ? ErrorCode.DISK_FULL : ErrorCode.IO_ERROR, message, cause)
                .withHint(
                        isFull
                                ? "Free some space, name another disk with --spill-dir, or raise --memory-limit."
                                : null);
    }

    private static String reasonOf(IOException cause) {
        return switch (cause) {
            case NoSuchFileException _ -> "it does not exist";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException _ -> "it is not a directory";
            case FileSystemException known when known.getReason() != null -> known.getReason();
            default -> Objects.requireNonNullElse(cause.getMessage(), "the file is closed");
        };
    }
}
