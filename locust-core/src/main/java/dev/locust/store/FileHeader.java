package dev.locust.store;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * What every file starts with.
 *
 * @param databaseId random, so that a file of another database is never taken for one of this
 * @param number that in the file's name; for a manifest, that of the log which follows it
 */
record FileHeader(FileKind kind, long databaseId, long number) {
    static final int BYTES = 64;
    static final int VERSION = 1;

    private static final int CHECKED_BYTES = BYTES - Integer.BYTES;

    byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        out.put(kind.magic()).putInt(VERSION).putLong(databaseId).putLong(number);
        return out.putInt(CHECKED_BYTES, Checksums.of(out.slice(0, CHECKED_BYTES)))
                .array();
    }

    static FileHeader read(FileKind kind, ByteBuffer content, Path file) {
        if (content.limit() < BYTES) {
            throw Failures.damaged(file, "it is too short");
        }
        ByteBuffer in = content.slice(0, BYTES).order(ByteOrder.LITTLE_ENDIAN);
        byte[] magic = new byte[Long.BYTES];
        in.get(magic);
        if (!Arrays.equals(magic, kind.magic())) {
            throw Failures.damaged(file, "its magic number is wrong");
        }
        // A later format may have another header, so its version comes before the checksum.
        int version = in.getInt();
        if (version > VERSION) {
            throw new LocustException(
                            ErrorCode.FEATURE_NOT_SUPPORTED,
                            file + " has the newer format version " + version + "; this Locust reads up to version "
                                    + VERSION)
                    .withHint("Upgrade Locust. If no newer one has opened this database, the file is damaged.");
        }
        if (in.getInt(CHECKED_BYTES) != Checksums.of(in.slice(0, CHECKED_BYTES))) {
            throw Failures.damaged(file, "its header does not match its checksum");
        }
        return new FileHeader(kind, in.getLong(), in.getLong());
    }

    /** Throws unless the content starts with this header. */
    void expectIn(ByteBuffer content, Path file) {
        FileHeader found = read(kind, content, file);
        if (found.databaseId != databaseId) {
            throw Failures.damaged(file, "it belongs to another database");
        } else if (found.number != number) {
            throw Failures.damaged(file, "it was renamed from number " + found.number);
        }
    }
}
