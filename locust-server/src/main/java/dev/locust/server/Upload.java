package dev.locust.server;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.locust.api.LoadOptions;
import dev.locust.api.Session;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Locale;

/**
 * A client's file on its way in. It waits in a private temporary file, which on Unix loses its name as soon as it is
 * open, so that even a killed server leaves nothing behind.
 */
public final class Upload implements AutoCloseable {
    private final String name;
    private final Quota quota;
    private final FileChannel file;
    private long sizeBytes;

    public Upload(String name, Quota quota) {
        this.name = name;
        this.quota = quota;
        try {
            this.file = FileChannel.open(Files.createTempFile("locust-upload-", ""), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    public void append(byte[] bytes, int length) {
        if (!quota.tryTake(length)) {
            String message = String.format(
                    Locale.ROOT, "%s does not fit: uploads may take %,d bytes together", name, quota.limit());
            throw new LocustException(ErrorCode.LIMIT_EXCEEDED, message)
                    .withHint("Compress the file with gzip or zstd, or raise the server's --max-upload.");
        }
        sizeBytes += length;
        try {
            Channels.newOutputStream(file).write(bytes, 0, length);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    public long loadInto(String table, LoadOptions options, Session session) {
        return session.loadInPlace(table, name, file, options);
    }

    @Override
    public void close() {
        quota.giveBack(sizeBytes);
        try {
            file.close();
        } catch (IOException _) {
            // Its content is no longer wanted, and the descriptor is released even so.
        }
    }

    private static LocustException failure(String name, IOException cause) {
        return new LocustException(ErrorCode.IO_ERROR, "the server cannot store " + name + ": " + cause, cause);
    }
}
