package dev.locust.bench.soak;

import dev.locust.bench.engine.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The entry point of {@code scripts/soak}. */
@Command(
        name = "scripts/soak",
        sortOptions = false,
        description = "Kills a server with SIGKILL under concurrent writes, and checks after each restart that every"
                + " acknowledged statement is there and that none is half there.")
public final class SoakCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    @Option(names = "--rounds", paramLabel = "N", description = "Kills under writes (${DEFAULT-VALUE}).")
    int rounds = 200;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Chooses the statements and the moments (${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "Where to make the database's folder (${DEFAULT-VALUE}).")
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private SoakCommand() {}

    public static void main(String[] arguments) {
        // A server must not outlive an interrupted soak.
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly)));
        System.exit(new CommandLine(new SoakCommand())
                .setExecutionExceptionHandler((failure, command, _) -> {
                    command.getErr().println("Error: " + failure);
                    return 1;
                })
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (rounds < 1) {
            throw new ParameterException(spec.commandLine(), "--rounds must be at least 1");
        }
        Scratch folder = Scratch.under(parent, "locust-soak-");
        Soak.Summary summary = new Soak(folder.path(), seed).run(rounds);
        spec.commandLine().getOut().println("Seed " + seed + ": " + summary);
        if (summary.faults().isEmpty()) {
            folder.close();
            return 0;
        }
        summary.faults().forEach(fault -> spec.commandLine().getErr().println("Fault: " + fault));
        spec.commandLine().getErr().println("The database is left in " + folder.path());
        return 1;
    }
}
