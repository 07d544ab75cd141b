package dev.locust.bench.fuzz;

import dev.locust.http.HttpOptions;
import dev.locust.http.HttpProtocol;
import dev.locust.line.LineProtocol;
import dev.locust.postgres.PostgresProtocol;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The parsers, each with the packages whose coverage guides Jazzer. */
enum Targets {
    SQL("parse", "bind"),
    WORDS("bind", "optimize", "function", "compile"),
    CSV("format.csv", "format.value", "files"),
    JSON("format.json", "format.value", "files"),
    INFLUX("http.influx"),
    LINE("line", "json"),
    POSTGRES("postgres", "format.copy"),
    HTTP("http", "json"),
    MANIFEST("store", "table"),
    LOG("store", "table"),
    COLUMN("column");

    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> packages;

    Targets(String... packages) {
        this.packages = List.of(packages);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    Target open(Path scratch) throws IOException {
        return switch (this) {
            case SQL -> new SqlBytes();
            case WORDS -> new SqlWords();
            case CSV, JSON -> new LoadedFile(label());
            case INFLUX -> new Connection(label(), () -> new HttpProtocol(HttpOptions.defaults()), Framing::influx);
            case LINE -> new Connection(label(), LineProtocol::new, UnaryOperator.identity());
            case POSTGRES -> new Connection(label(), PostgresProtocol::new, Framing::postgres);
            case HTTP -> new Connection(label(), () -> new HttpProtocol(HttpOptions.defaults()), Framing::http);
            case MANIFEST, LOG -> new StoredEdit(scratch, this == LOG);
            case COLUMN -> new StoredColumnBytes(scratch);
        };
    }
}
