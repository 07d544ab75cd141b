package dev.locust.cli;

import dev.locust.render.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What the command line says. */
@Command(
        name = "locust",
        sortOptions = false,
        customSynopsis = "locust [OPTION]...",
        description = "%nAn in-memory columnar SQL database. Opens a shell, or runs -c, -f or piped standard input"
                + " and exits.%n",
        footer = {
            "%nExamples:",
            "  locust --demo",
            "  locust --load rides.csv.gz -c 'SELECT vendor, count(*) FROM rides'",
            "%nExit status: 0, 1 if a statement or a load failed, 2 for bad usage."
        })
final class Options {
    /** A script to run. */
    sealed interface Source {
        record Text(String sql) implements Source {}

        record File(Path path) implements Source {}
    }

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
            description = "Load CSV files, plain or gzip, each into a table named after it.")
    List<Path> loadFiles = new ArrayList<>();

    @Option(
            names = "--trips",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Load the headerless 51-column taxi export into the table trips.")
    List<Path> tripsFiles = new ArrayList<>();

    @Option(names = "--table", paramLabel = "NAME", description = "Put all of that data into this table.")
    @Nullable
    String table;

    @Option(names = "-c", paramLabel = "SQL", description = "Run these statements.")
    private List<String> scriptTexts = new ArrayList<>();

    @Option(names = "-f", paramLabel = "FILE", description = "Run the statements in this file.")
    private List<Path> scriptFiles = new ArrayList<>();

    @Option(names = "--keep-going", description = "Go on with a script after an error.")
    boolean keepsGoing;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            converter = Converters.FormatName.class,
            description = "table, csv, tsv, json, jsonl or markdown (table on a terminal, csv otherwise).")
    @Nullable
    Format format;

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
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean wantsHelp;

    @Option(names = "--version", versionHelp = true, description = "Show the version and the kernels in use.")
    boolean wantsVersion;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    /** Each -c and -f, in the order given. */
    List<Source> scripts() {
        Iterator<String> texts = scriptTexts.iterator();
        Iterator<Path> files = scriptFiles.iterator();
        List<Source> scripts = new ArrayList<>();
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            if (option.longestName().equals("-c")) {
                scripts.add(new Source.Text(texts.next()));
            } else if (option.longestName().equals("-f")) {
                scripts.add(new Source.File(files.next()));
            }
        }
        return scripts;
    }

    ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
