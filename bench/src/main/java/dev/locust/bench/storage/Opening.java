package dev.locust.bench.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.bench.engine.LocustProcess;
import dev.locust.bench.engine.Scratch;
import dev.locust.bench.harness.Comparison;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Settings;
import dev.locust.bench.harness.Target;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whole runs of the program, from the start of its process to the end. */
final class Opening {
    private static final String TARGET = "2";

    private record Start(String title, List<String> arguments, String output) {}

    private Opening() {}

    static Section measure(StoredRides rides, Path parent, Settings settings) {
        try (Scratch empty = Scratch.under(parent, "storage-empty-")) {
            String full = "--db=" + rides.folder().path();
            String rows = Report.rows(rides.rowCount());
            String one = "SELECT 1 AS n";
            List<Start> starts = List.of(
                    new Start("An empty database, `SELECT 1`", List.of("--db=" + empty.path(), "-c", one), "n\n1\n"),
                    new Start(rows + ", `SELECT 1`", List.of(full, "-c", one), "n\n1\n"),
                    new Start(
                            rows + ", `count(*)`",
                            List.of(full, "-c", "SELECT count(*) AS n FROM trips"),
                            "n\n" + rides.rowCount() + "\n"),
                    new Start("No `--db`, `SELECT 1`", List.of("-c", one), "n\n1\n"));
            double[] millis = medianMillis(starts, settings.runs());
            List<List<Object>> table = IntStream.range(0, starts.size())
                    .mapToObj(index -> List.<Object>of(
                            starts.get(index).title(),
                            millis[index],
                            millis[index] / millis[0],
                            index == 1 ? Target.atMost(TARGET, millis[index] / millis[0]) : ""))
                    .toList();
            return new Section("Opening", List.of("Process", "ms", "Over the empty database", "Target"), table);
        }
    }

    private static double[] medianMillis(List<Start> starts, int runs) {
        // Not timed: this creates the empty database, and lets the launcher build.
        millisOf(starts.getFirst());
        List<double[]> rounds = Stream.generate(
                        () -> starts.stream().mapToDouble(Opening::millisOf).toArray())
                .limit(runs)
                .toList();
        return IntStream.range(0, starts.size())
                .mapToDouble(index -> Comparison.median(
                        rounds.stream().map(round -> round[index]).toList()))
                .toArray();
    }

    private static double millisOf(Start start) {
        try {
            long startNanos = System.nanoTime();
            Process process = LocustProcess.with(start.arguments())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            int status = process.onExit().join().exitValue();
            double millis = (System.nanoTime() - startNanos) / 1e6;
            if (status != 0 || !output.equals(start.output())) {
                throw new IllegalStateException("locust " + String.join(" ", start.arguments()) + " said: " + output);
            }
            return millis;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
