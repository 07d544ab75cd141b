package dev.locust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.LoadColumn;
import dev.locust.api.LoadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Reads the columns of a headerless file from a {@code .schema} resource, which explains its own form. */
final class StoredSchema {
    private StoredSchema() {}

    static LoadOptions read(String name) {
        try (InputStream in = Objects.requireNonNull(StoredSchema.class.getResourceAsStream(name + ".schema"))) {
            List<LoadColumn> columns = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(StoredSchema::column)
                    .toList();
            return LoadOptions.defaults().withHeader(false).withColumns(columns);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static LoadColumn column(String line) {
        String[] words = line.split(" +", -1);
        return switch (words[1]) {
            case "SCALED" -> LoadColumn.scaled(words[0], Integer.parseInt(words[2]));
            case "TEXT" -> LoadColumn.of(words[0], "TEXT").keepEmpty();
            default -> LoadColumn.of(words[0], words[1]);
        };
    }
}
