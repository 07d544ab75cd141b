package dev.locust.bench;

import dev.locust.bench.kernel.SlidingBenchmark;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs {@link SlidingBenchmark} in short trials and prints its ratios. All share one JVM, as the queries of a database do. */
@Command(
        name = "slides",
        description = "Compares the sliding aggregator with plain Two-Stacks and a plain vector loop, in JMH.")
final class SlidesCommand implements Callable<Integer> {
    private static final TimeValue ITERATION = TimeValue.milliseconds(80);

    @Spec
    @Nullable
    CommandSpec spec;

    @Option(
            names = "--shapes",
            split = ",",
            paramLabel = "WINDOW/SLIDE",
            description = "In rows (windows of 64 to 32768).")
    List<String> shapes = List.of(
            "64/1",
            "64/64",
            "1024/1",
            "1024/8",
            "1024/64",
            "1024/1024",
            "32768/1",
            "32768/64",
            "32768/1024",
            "32768/32768");

    @Option(names = "--orders", split = ",", paramLabel = "ORDER", description = "Of ${COMPLETION-CANDIDATES} (all).")
    List<SlidingBenchmark.Order> orders = List.of(SlidingBenchmark.Order.values());

    @Override
    public Integer call() throws RunnerException {
        shapes.forEach(SlidesCommand::tumbles);
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        out.println(
                "| Aggregate | Window/slide | Values | Locust, ns a row | Two-Stacks | Speed-up | Vector loop | Speed-up |");
        out.println("|---|---|---|--:|--:|--:|--:|--:|");
        for (String aggregate : List.of("min", "avg")) {
            // Vector code is slow until it is compiled, which takes longer than one trial.
            for (String shape : shapes) {
                measure("locust", aggregate, shape, SlidingBenchmark.Order.RANDOM);
            }
            for (String shape : shapes) {
                for (SlidingBenchmark.Order order : orders) {
                    double locust = measure("locust", aggregate, shape, order);
                    out.printf(
                            Locale.ROOT,
                            "| %s | %s | %s | %.3f | %s | %s |%n",
                            aggregate,
                            shape,
                            order.name().toLowerCase(Locale.ROOT),
                            locust,
                            beside(locust, measure("twoStacks", aggregate, shape, order)),
                            tumbles(shape) ? beside(locust, measure("vectorLoop", aggregate, shape, order)) : "|");
                    out.flush();
                }
            }
        }
        return 0;
    }

    private static boolean tumbles(String shape) {
        String[] sizes = shape.split("/", -1);
        if (!shape.matches("[1-9]\\d{0,5}/[1-9]\\d{0,5}") || Integer.parseInt(sizes[1]) > Integer.parseInt(sizes[0])) {
            throw new IllegalArgumentException(
                    "a shape is a window and a slide no larger, such as 1024/64, not " + shape);
        }
        return sizes[0].equals(sizes[1]) && Integer.parseInt(sizes[0]) % 8 == 0;
    }

    private static String beside(double locust, double other) {
        return String.format(Locale.ROOT, "%.3f | %.2f", other, other / locust);
    }

    /** The fastest iteration, as the compiler may still be at work in the first ones. */
    private static double measure(String method, String aggregate, String shape, SlidingBenchmark.Order order)
            throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(SlidingBenchmark.class.getName() + "." + method)
                        .param("aggregate", aggregate)
                        .param("shape", shape)
                        .param("order", order.name())
                        .forks(0)
                        .warmupIterations(4)
                        .warmupTime(ITERATION)
                        .measurementIterations(6)
                        .measurementTime(ITERATION)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getMin();
    }
}
