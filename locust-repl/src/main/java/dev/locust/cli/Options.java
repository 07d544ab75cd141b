package dev.locust.cli;

import dev.locust.client.Endpoint;
import dev.locust.render.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What the command line says. */
@Command(
        name = "locust",
        sortOptions = false,
        customSynopsis = {
            "locust [OPTION]...",
            "       locust serve [OPTION]...    (see locust serve --help)",
            "       locust check DIR            (verifies the files of a database)"
        },
        description = "%nA columnar SQL database, in memory or in a directory. Opens a shell, or runs -c, -f or piped"
                + " standard input and exits.%n",
        footer = {
            "%nExamples:",
            "  locust --demo",
            "  locust --db taxi --load rides.csv.gz",
            "  locust --load rides.csv.gz -c 'SELECT vendor, count(*) FROM rides'",
            "  locust -c \"SELECT count(*) FROM 'logs/*.jsonl.zst'\"",
            "  cat a.tsv | locust --load - --option header=false -c 'SUMMARIZE stdin'",
            "  locust --connect localhost:7340",
            "%nExit status: 0, 1 if a statement or a load failed, 2 for bad usage."
        })
final class Options implements CommandOptions {
    /** A script to run. */
    sealed interface Source {
        record Text(String sql) implements Source {}

        record File(Path path) implements Source {}
    }

    @Mixin
    DataOptions data = new DataOptions();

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
            names = "--connect",
            paramLabel = "HOST:PORT",
            converter = Converters.Address.class,
            description = "Use the database of a server.")
    @Nullable
    Endpoint server;

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Sign in with this file's first line (LOCUST_PASSWORD by default).")
    @Nullable
    Path passwordFile;

    @Option(names = "--tls", description = "Connect with TLS, and verify the server's certificate.")
    boolean usesTls;

    @Option(names = "--tls-ca", paramLabel = "FILE", description = "The same, trusting only the certificates in FILE.")
    @Nullable
    Path trustedCertificates;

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

    /** Refuses the options that would be silently ignored, with or without a server. */
    void checkConnection() {
        List<String> misplaced = server == null
                ? List.of("--password-file", "--tls", "--tls-ca")
                : List.of(
                        "--db",
                        "--demo",
                        "--trips",
                        "--threads",
                        "--partition-size",
                        "--batch-size",
                        "--memory-limit",
                        "--spill-dir");
        for (String name : misplaced) {
            if (spec.commandLine().getParseResult().hasMatchedOption(name)) {
                throw misuse(
                        name + (server == null ? " needs --connect" : " belongs to locust serve, not to --connect"));
            }
        }
    }

    ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
