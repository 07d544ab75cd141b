package dev.locust.format;

import java.io.InputStream;
import java.nio.file.Path;

/** Where bytes come from, and what messages call them. */
public sealed interface Input {
    String name();

    /** A file or a pipe. */
    record File(String name, Path path) implements Input {
        public File(Path path) {
            this(path.toString(), path);
        }
    }

    /** Bytes that can be read only once. They are read on another thread, which closes the stream. */
    record Stream(String name, InputStream content) implements Input {}
}
