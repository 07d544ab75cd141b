package dev.locust.format.csv.token;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong at one place of a chunk.
 *
 * @param field counted from 0
 */
public record Fault(
        int offset,
        int field,
        ErrorCode code,
        String message,
        @Nullable String hint) {
    static final String NEVER_CLOSED = "a quoted field is never closed";

    /** In the first part of a file, this only means that the part ends inside a field. */
    public boolean isUnclosedQuote() {
        return message.equals(NEVER_CLOSED);
    }

    /** The reader gives up at such a row, so it cannot be skipped. */
    public boolean isPastLimit() {
        return code == ErrorCode.LIMIT_EXCEEDED || code == ErrorCode.TOO_MANY_COLUMNS;
    }

    public long line(Chunk chunk) {
        return chunk.firstLine() + chunk.countLines(0, offset);
    }

    public LocustException toError(String fileName, long line, List<String> fieldNames) {
        String name = field < fieldNames.size() ? " (" + ValueText.quote(fieldNames.get(field)) + ")" : "";
        String place = fileName + ", line " + line + ", column " + (field + 1) + name;
        return new LocustException(code, place + ": " + message).withHint(hint);
    }
}
