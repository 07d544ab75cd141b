package dev.locust.format.csv;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.type.ValueText;
import java.util.List;

/**
 * What is wrong at one place of a chunk. A worker does not know the chunk's first line, so the error is made later.
 *
 * @param field counted from 0
 */
record Fault(int offset, int field, LocustException problem) {
    Fault(int offset, int field, ErrorCode code, String message, String hint) {
        this(offset, field, new LocustException(code, message).withHint(hint));
    }

    LocustException toError(String fileName, List<String> fieldNames, Chunk chunk, long firstLine) {
        long line = firstLine + Bytes.countLineBreaks(chunk.bytes(), offset);
        String name = field < fieldNames.size() ? " (" + ValueText.quote(fieldNames.get(field)) + ")" : "";
        String place = fileName + ", line " + line + ", column " + (field + 1) + name;
        return new LocustException(problem.code(), place + ": " + problem.getMessage()).withHint(problem.hint());
    }
}
