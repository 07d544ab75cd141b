package dev.locust.format.json;

import dev.locust.format.InputFile;
import dev.locust.runtime.StatementContext;
import java.util.List;

/** The files of a table, and what every pass over them needs. */
record Source(List<InputFile> files, JsonOptions options, StatementContext context) {
    long sizeBytes() {
        return files.stream().mapToLong(InputFile::sizeBytes).sum();
    }
}
