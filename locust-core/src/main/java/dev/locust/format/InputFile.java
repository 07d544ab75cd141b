package dev.locust.format;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.StatementContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.LongConsumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file or pipe whose content, decompressed if need be, can be read any number of times. */
public final class InputFile implements AutoCloseable {
    private final Path path;
    private final long regularSizeBytes;
    private final @Nullable Spool spool;

    private InputFile(Path path, long regularSizeBytes, @Nullable Spool spool) {
        this.path = path;
        this.regularSizeBytes = regularSizeBytes;
        this.spool = spool;
    }

    /** Adds the file's size to the progress that the statement expects. */
    public static InputFile open(Path path, StatementContext context) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw new LocustException(ErrorCode.IO_ERROR, path + " is a directory").withHint("Name its files.");
            }
            if (!attributes.isRegularFile()) {
                return new InputFile(path, 0, Spool.start(path, context));
            }
            context.progress().expect(attributes.size());
            return new InputFile(path, attributes.size(), null);
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    public String name() {
        return path.toString();
    }

    /** Before decompression. For a pipe, what has arrived so far. */
    public long sizeBytes() {
        return spool == null ? regularSizeBytes : spool.sizeBytes();
    }

    /** The content from its start. The listener hears of the bytes read, counted before decompression. */
    public InputStream read(LongConsumer listener) throws IOException {
        InputStream stored = new CountingStream(spool == null ? Files.newInputStream(path) : spool.read(), listener);
        try {
            PushbackInputStream input = new PushbackInputStream(stored, 2);
            byte[] magic = input.readNBytes(2);
            input.unread(magic);
            return GzipStream.isMagic(magic) ? new GzipStream(input) : input;
        } catch (IOException | RuntimeException e) {
            stored.close();
            throw e;
        }
    }

    /** A failure to read this file, in the form that users see. */
    public LocustException failure(IOException cause) {
        return failure(path, cause);
    }

    private static LocustException failure(Path path, IOException cause) {
        return switch (cause) {
            case NoSuchFileException _ ->
                new LocustException(ErrorCode.UNDEFINED_FILE, "file " + path + " does not exist", cause);
            case AccessDeniedException _ ->
                new LocustException(ErrorCode.IO_ERROR, "cannot read " + path + ": permission denied", cause);
            case ZipException _ ->
                new LocustException(ErrorCode.BAD_FILE_FORMAT, path + ": " + cause.getMessage(), cause);
            default -> {
                String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
                yield new LocustException(ErrorCode.IO_ERROR, "cannot read " + path + ": " + reason, cause);
            }
        };
    }

    @Override
    public void close() {
        if (spool != null) {
            spool.close();
        }
    }

    private static final class CountingStream extends BulkStream {
        /** The JDK copies each read through a native buffer of the same size, which the thread then keeps. */
        private static final int MAX_READ_BYTES = 1 << 20;

        private final InputStream source;
        private final LongConsumer listener;

        CountingStream(InputStream source, LongConsumer listener) {
            this.source = source;
            this.listener = listener;
        }

        @Override
        public int read(byte[] out, int at, int length) throws IOException {
            int count = source.read(out, at, Math.min(length, MAX_READ_BYTES));
            listener.accept(Math.max(count, 0));
            return count;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
