package dev.locust.api;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileAccess;
import java.nio.file.Path;
import java.util.function.Predicate;

/** What a session may do, and who uses it. Immutable. */
public final class SessionOptions {
    private static final SessionOptions DEFAULTS = new SessionOptions(false, FileAccess.ANY, "");

    private final boolean readOnly;
    private final FileAccess files;
    private final String client;

    private SessionOptions(boolean readOnly, FileAccess files, String client) {
        this.readOnly = readOnly;
        this.files = files;
        this.client = client;
    }

    /** The session may write, and may use any file that the process may. */
    public static SessionOptions defaults() {
        return DEFAULTS;
    }

    /** A read-only session refuses every write, load and appender with SQLSTATE 25006. */
    public SessionOptions withReadOnly(boolean isReadOnly) {
        return new SessionOptions(isReadOnly, files, client);
    }

    /**
     * Confines the session to a directory, which must exist. Relative paths start there. A path that leaves it, by
     * {@code ..}, by its root or by a symbolic link, is refused with SQLSTATE 42501.
     */
    public SessionOptions withFilesUnder(Path directory) {
        return new SessionOptions(readOnly, FileAccess.under(directory), client);
    }

    /** Refuses every path with SQLSTATE 42501. The session can still load a stream. */
    public SessionOptions withoutFiles() {
        return new SessionOptions(readOnly, FileAccess.NONE, client);
    }

    /** Says who uses the session, such as a network address, for {@code system.queries} to show. */
    public SessionOptions withClient(String description) {
        return new SessionOptions(readOnly, files, description);
    }

    boolean isReadOnly() {
        return readOnly;
    }

    void requireWritable() {
        if (readOnly) {
            throw new LocustException(ErrorCode.READ_ONLY, "cannot write in a read-only session");
        }
    }

    SessionOptions exceptFiles(Predicate<Path> isOfDatabase) {
        return new SessionOptions(readOnly, FileAccess.except(files, isOfDatabase), client);
    }

    FileAccess files() {
        return files;
    }

    String client() {
        return client;
    }
}
