package dev.locust.store;

import dev.locust.error.LocustException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The log that edits are appended to. It belongs to one thread at a time. */
final class Log implements AutoCloseable {
    private final long number;
    private final Path path;
    private final Frames frames;
    private final Disk.Output out;
    private volatile long end;

    /** Whether bytes of a failed append may follow the last edit. */
    private boolean isInDoubt;

    private Log(Directory directory, long number, long end) {
        this.number = number;
        this.path = directory.file(FileKind.LOG, number);
        this.frames = new Frames(directory.header(FileKind.LOG, number));
        this.end = end;
        try {
            this.out = directory.disk().reopen(path);
        } catch (IOException e) {
            throw Failures.cannotWrite(path, e);
        }
    }

    static Log create(Directory directory, long number) {
        directory.install(FileKind.LOG, number, new byte[0]);
        return new Log(directory, number, FileHeader.BYTES);
    }

    /** Drops any torn tail. What a killed process wrote but never synced is about to be served, so it is synced now. */
    static Log resume(Directory directory, long number, Frames.Content content) {
        Log log = new Log(directory, number, content.end());
        log.isInDoubt = content.tornBytes() > 0
                || (!content.isSealed() && !content.edits().isEmpty());
        try {
            log.settle();
        } catch (LocustException e) {
            log.close();
            throw e;
        }
        return log;
    }

    long number() {
        return number;
    }

    /** Those of its edits. */
    long sizeBytes() {
        return end - FileHeader.BYTES;
    }

    /** Returns once the edit lasts. After a failure it does not, unless the log {@link #isInDoubt}. */
    void append(ByteBuffer edit) {
        settle();
        long position = end;
        byte[] frame = frames.frame(position, edit);
        try {
            isInDoubt = true;
            out.write(position, frame, frame.length);
            out.sync();
            isInDoubt = false;
        } catch (IOException e) {
            throw rollBack(Failures.cannotWrite(path, e));
        }
        end = position + frame.length;
        seal();
    }

    private LocustException rollBack(LocustException failure) {
        try {
            settle();
            return failure;
        } catch (LocustException _) {
            return failure.withHint("The write could not be taken back either. If no later write succeeds, the"
                    + " statement may have taken effect, whole, when the database is next opened.");
        }
    }

    boolean isInDoubt() {
        return isInDoubt;
    }

    /** Makes sure that the log ends with its last edit. */
    void settle() {
        if (isInDoubt) {
            try {
                out.truncate(end);
                out.sync();
            } catch (IOException e) {
                throw Failures.cannotWrite(path, e);
            }
            isInDoubt = false;
            seal();
        }
    }

    /** The next frame overwrites the seal. */
    private void seal() {
        try {
            out.write(end, frames.seal(end), Frames.HEADER_BYTES);
        } catch (IOException _) {
            // The edit lasts without it. Only later damage to that edit would pass for a torn tail.
        }
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException _) {
            // All that matters is synced.
        }
    }
}
