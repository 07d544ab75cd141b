package dev.locust.cli;

import dev.locust.api.Database;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that make a database and fill it, for the shell and the server alike. */
final class DataOptions {
    @Option(
            names = "--db",
            paramLabel = "DIR",
            converter = Converters.Directory.class,
            description =
                    "Keep the database in this directory, which is made if need be. Without it, the data is gone at the end.")
    @Nullable
    Path directory;

    @Option(
            names = "--demo",
            arity = "0..1",
            paramLabel = "ROWS",
            fallbackValue = "10000000",
            converter = Converters.RowCount.class,
            description = "Generate taxi rides in the table trips (10,000,000 by default).")
    @Nullable
    Long demoRows;

    @Option(
            names = "--load",
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "Load CSV, JSON or Parquet files, each into a table named after it. A glob in quotes makes one table, and - is standard input.")
    List<Path> loadFiles = new ArrayList<>();

    @Option(
            names = "--schema",
            paramLabel = "COLUMNS",
            description = "The columns of those files, such as 'id BIGINT, name TEXT'; or @FILE.")
    @Nullable
    String schema;

    @Option(
            names = "--option",
            paramLabel = "NAME=VALUE",
            description =
                    "An option for reading them, such as delimiter=';', header=false or on_error=skip. Repeatable.")
    List<String> readerSettings = new ArrayList<>();

    @Option(
            names = "--trips",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Load the headerless 51-column taxi export into the table trips.")
    List<Path> tripsFiles = new ArrayList<>();

    @Option(names = "--table", paramLabel = "NAME", description = "Put all of that data into this table.")
    @Nullable
    String table;

    @Option(
            names = "--append",
            description = "With --db, add that data to tables that have rows. Otherwise those are kept as they are.")
    boolean appends;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Size.class,
            description = "Worker threads (one per core by default).")
    @Nullable
    Integer threads;

    @Option(
            names = "--partition-size",
            paramLabel = "ROWS",
            converter = Converters.Size.class,
            description = "Rows in a partition (1,048,576 by default).")
    @Nullable
    Integer partitionSize;

    @Option(
            names = "--batch-size",
            paramLabel = "ROWS",
            converter = Converters.Size.class,
            description = "Rows in a batch (1,024 by default).")
    @Nullable
    Integer batchSize;

    @Option(
            names = "--memory-limit",
            paramLabel = "SIZE",
            converter = Converters.Bytes.class,
            description = "The most that tables and queries may hold, such as 2GB.")
    @Nullable
    Long memoryLimitBytes;

    @Option(
            names = "--spill-dir",
            paramLabel = "DIR",
            converter = Converters.Directory.class,
            description =
                    "Let queries that reach the limit spill to this directory (with --db, its folder spill by default).")
    @Nullable
    Path spillDirectory;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    OpenDatabase open() {
        try {
            Database.Builder builder = Database.builder();
            Optional.ofNullable(threads).ifPresent(builder::threads);
            Optional.ofNullable(partitionSize).ifPresent(builder::partitionSize);
            Optional.ofNullable(batchSize).ifPresent(builder::batchSize);
            Optional.ofNullable(memoryLimitBytes).ifPresent(builder::memoryLimit);
            Optional.ofNullable(directory).ifPresent(builder::directory);
            Optional.ofNullable(spillDirectory).ifPresent(builder::spillDirectory);
            return new OpenDatabase(builder.open(), directory != null || spillDirectory != null);
        } catch (LocustException e) {
            throw e.code() == ErrorCode.INVALID_PARAMETER_VALUE ? misuse(e.getMessage()) : e;
        }
    }

    /** For the banner. */
    String describeHome() {
        return directory == null
                ? "The data is in memory only. --db DIR keeps it."
                : "The data is kept in " + directory.toAbsolutePath().normalize();
    }

    /** Keeps the failure's hint. */
    ParameterException misuse(LocustException failure) {
        return new ParameterException(spec.commandLine(), failure.getMessage(), failure);
    }

    ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
