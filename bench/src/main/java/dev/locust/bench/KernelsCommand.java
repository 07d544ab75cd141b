package dev.locust.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Hands over to JMH. */
@Command(name = "kernels", description = "Runs the JMH benchmarks of the kernels.")
final class KernelsCommand implements Callable<Integer> {
    @Parameters(paramLabel = "REGEX", description = "Which benchmarks to run (all). JMH's own options may follow --.")
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws CommandLineOptionException, RunnerException {
        try {
            new Runner(new CommandLineOptions(arguments.toArray(String[]::new))).run();
        } catch (NoBenchmarksException e) {
            throw new IllegalArgumentException("no benchmark matches " + String.join(" ", arguments), e);
        }
        return 0;
    }
}
