package dev.locust.format;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.StatementContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A private, temporary copy of a pipe or stream, readable while it grows. A thread of its own fills it, because a pipe may stay silent for
 * ever and the statement must still notice its cancellation.
 */
final class Spool implements AutoCloseable {
    private static final int BUFFER_BYTES = 64 << 10;
    private static final long CANCELLATION_POLL_MILLIS = 20;

    private final FileChannel copy;
    private final StatementContext context;
    private final Thread filler;
    private long sizeBytes;
    private boolean ended;
    private @Nullable Throwable failure;

    /** Opening a pipe may block too, so that is left to the thread. */
    interface Source {
        ReadableByteChannel open() throws IOException;
    }

    private Spool(Source pipe, long maxBytes, FileChannel copy, StatementContext context) {
        this.copy = copy;
        this.context = context;
        this.filler = Thread.ofPlatform().name("locust-spool").daemon().unstarted(() -> fill(pipe, maxBytes));
    }

    /** The copy stops with an error at {@code maxBytes}, or before it has taken nine tenths of the free disk space. */
    static Spool start(Source pipe, long maxBytes, StatementContext context) throws IOException {
        Path file = Files.createTempFile("locust-", ".spool");
        long freeBytes = file.toFile().getUsableSpace();
        FileChannel copy = FileChannel.open(
                file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        Spool spool =
                new Spool(pipe, freeBytes == 0 ? maxBytes : Math.min(maxBytes, freeBytes / 10 * 9), copy, context);
        spool.filler.start();
        return spool;
    }

    synchronized long sizeBytes() {
        return sizeBytes;
    }

    InputStream read() {
        return new BulkStream() {
            private long position;

            @Override
            public int read(byte[] out, int at, int length) throws IOException {
                int count = (int) Math.min(length, awaitBytesAfter(position));
                if (count == 0) {
                    return length == 0 ? 0 : -1;
                }
                count = copy.read(ByteBuffer.wrap(out, at, count), position);
                position += count;
                return count;
            }
        };
    }

    private void fill(Source pipe, long maxBytes) {
        try (ReadableByteChannel source = pipe.open()) {
            ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
            while (source.read(buffer.clear()) >= 0) {
                buffer.flip();
                if (sizeBytes() + buffer.remaining() > maxBytes) {
                    throw new LocustException(
                                    ErrorCode.LIMIT_EXCEEDED,
                                    String.format(
                                            Locale.ROOT,
                                            "the input is longer than the %,d bytes that its temporary copy may take",
                                            maxBytes))
                            .withHint("Compress it with gzip, or load it in parts.");
                }
                while (buffer.hasRemaining()) {
                    grow(copy.write(buffer));
                }
            }
            end(null);
        } catch (IOException | RuntimeException | Error e) {
            end(e);
        }
    }

    private synchronized void grow(int bytes) {
        sizeBytes += bytes;
        context.progress().expect(bytes);
        notifyAll();
    }

    private synchronized void end(@Nullable Throwable cause) {
        ended = true;
        failure = cause;
        notifyAll();
    }

    /** Zero only at the end of the pipe. */
    private synchronized long awaitBytesAfter(long position) throws IOException {
        while (position == sizeBytes && !ended) {
            context.cancellation().check();
            try {
                wait(CANCELLATION_POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
        }
        if (failure instanceof IOException unreadable) {
            throw unreadable;
        }
        if (failure != null) {
            throw LocustException.from(failure);
        }
        return sizeBytes - position;
    }

    @Override
    public void close() {
        filler.interrupt();
        try {
            copy.close();
        } catch (IOException _) {
            // Nothing that was written to the copy is needed any more.
        }
    }
}
