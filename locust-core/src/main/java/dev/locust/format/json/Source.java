package dev.locust.format.json;

import dev.locust.format.InputFile;
import java.util.List;
import dev.locust.runtime.StatementContext;

/** The files of a table, and what every pass over them needs. */
record Source(List<InputFile> files, JsonOptions options, StatementContext context) {
    long sizeBytes() {
        return files.stream().mapToLong(InputFile::sizeBytes).sum();
    }
}
