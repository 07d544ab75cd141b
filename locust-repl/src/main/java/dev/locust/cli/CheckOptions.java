package dev.locust.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the command line of {@code locust check} says. */
@Command(
        name = "locust check",
        customSynopsis = "locust check DIR",
        description = "%nReads and verifies every file of a database that is not in use, and changes nothing.%n",
        footer = "%nExit status: 0 if it is sound, 1 if it is damaged or cannot be read, 2 for bad usage.")
final class CheckOptions implements CommandOptions {
    @Parameters(
            paramLabel = "DIR",
            converter = Converters.Directory.class,
            description = "The directory of --db, or a backup.")
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    Path directory;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean wantsHelp;
}
