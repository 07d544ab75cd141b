package dev.locust.bench.serve;

import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Settings;
import dev.locust.bench.harness.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Throughput, latency and fairness of the server. Each timed phase lasts as long as {@code --warm-up}. */
public final class Serve implements Workload {
    private static final List<Map.Entry<String, Function<Reads, Section>>> READS = List.of(
            Map.entry("clients", Reads::clients),
            Map.entry("taxi", Reads::overhead),
            Map.entry("fairness", Reads::fairness),
            Map.entry("stream", Reads::streaming),
            Map.entry("pgjdbc", Reads::drivers));
    private static final List<Map.Entry<String, Function<Writes, Section>>> WRITES =
            List.of(Map.entry("inserts", Writes::inserts), Map.entry("trickle", Writes::trickle));

    private static final List<Map.Entry<String, Function<HttpLoads, Section>>> HTTP =
            List.of(Map.entry("http", HttpLoads::jsonLines));

    @Override
    public String name() {
        return "serve";
    }

    @Override
    public long defaultRows() {
        return 100_000_000;
    }

    @Override
    public boolean hasPeers() {
        return false;
    }

    @Override
    public List<String> ids() {
        return Stream.of(READS, WRITES, HTTP)
                .flatMap(List::stream)
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public void run(Harness harness, Report report) {
        Settings settings = harness.settings();
        Duration phase = settings.warmUp();
        try (Stand stand = new Stand(settings.threads())) {
            run(READS, () -> new Reads(stand, settings, phase), settings, report);
            run(WRITES, () -> new Writes(stand, settings, phase), settings, report);
            run(HTTP, () -> new HttpLoads(stand, settings), settings, report);
        }
    }

    private static <T> void run(
            List<Map.Entry<String, Function<T, Section>>> parts, Supplier<T> setUp, Settings settings, Report report) {
        List<Function<T, Section>> wanted = parts.stream()
                .filter(part -> settings.wants(part.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        if (!wanted.isEmpty()) {
            T subject = setUp.get();
            wanted.forEach(part -> report.add(part.apply(subject)));
        }
    }
}
