package dev.locust.bench.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.LoadOptions;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Settings;
import dev.locust.server.Server;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** JSON Lines from a file and over HTTP, both while a client queries. After each load the table must hold every row. */
final class HttpLoads {
    private static final int MAX_ROWS = 2_000_000;
    private static final int BATCH_ROWS = 10_000;
    private static final int SENDERS = 4;
    private static final String QUERY = "SELECT status, count(0), sum(bytes) FROM queried";

    private final Stand stand;
    private final Settings settings;
    private final int rowCount;
    private final URI address;

    HttpLoads(Stand stand, Settings settings) {
        this.stand = stand;
        this.settings = settings;
        this.rowCount = (int) Math.min(MAX_ROWS, settings.rows());
        this.address = URI.create("http://" + Server.describe(stand.httpAddress()) + "/ingest/loaded");
    }

    Section jsonLines() {
        List<byte[]> batches = batches();
        try (HttpClient client = HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .build();
                ExecutorService senders = Executors.newFixedThreadPool(SENDERS)) {
            Path file = Files.createTempFile("locust-bench-", ".jsonl");
            try {
                for (byte[] batch : batches) {
                    Files.write(file, batch, StandardOpenOption.APPEND);
                }
                byte[] whole = Files.readAllBytes(file);
                stand.session().load("queried", List.of(file), LoadOptions.defaults());
                Map<String, Runnable> ways = new LinkedHashMap<>();
                ways.put("From a file", () -> stand.session().load("loaded", List.of(file), LoadOptions.defaults()));
                ways.put("One request", () -> post(client, whole));
                ways.put(
                        "Requests of 10,000 rows, 4 at a time",
                        () -> batches.stream()
                                .map(batch -> CompletableFuture.runAsync(() -> post(client, batch), senders))
                                .toList()
                                .forEach(CompletableFuture::join));
                return compare(ways, whole.length);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Section compare(Map<String, Runnable> ways, long bytes) {
        List<Timings> times;
        Timings queries;
        try (Crowd crowd = new Crowd(stand, 1, client -> {
            client.send(QUERY);
            client.receive((_, _, _) -> {});
        })) {
            times = Timings.inTurns(
                    settings.runs(),
                    settings.warmUp(),
                    ways.values().stream().map(this::checked).toList());
            queries = crowd.stop();
        }
        stand.session().execute("DROP TABLE queried");
        List<List<Object>> rows = new ArrayList<>();
        for (String way : ways.keySet()) {
            double millis = times.get(rows.size()).medianMillis();
            rows.add(List.of(
                    way,
                    rowCount * 1e3 / millis,
                    (double) bytes / 1e3 / millis,
                    times.getFirst().medianMillis() / millis));
        }
        return new Section(
                String.format(
                        Locale.ROOT,
                        "Loading %,d rows of JSON Lines while a client queries (median %.1f ms)",
                        rowCount,
                        queries.medianMillis()),
                List.of("Way", "Rows a second", "MB a second", "Share of the file's speed"),
                rows);
    }

    private Runnable checked(Runnable load) {
        return () -> {
            load.run();
            String sql = "SELECT count(0), sum(id) FROM loaded";
            Stand.check(sql, List.of(List.of((long) rowCount, rowCount * (rowCount - 1L) / 2)), stand.values(sql));
            stand.session().execute("DROP TABLE loaded");
        };
    }

    private void post(HttpClient client, byte[] body) {
        HttpRequest request = HttpRequest.newBuilder(address)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        HttpResponse<String> response =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        Stand.check(response.body(), 200, response.statusCode());
    }

    private List<byte[]> batches() {
        SplittableRandom random = new SplittableRandom(1);
        Instant start = Instant.parse("2024-01-01T00:00:00Z");
        List<byte[]> batches = new ArrayList<>();
        for (int first = 0; first < rowCount; first += BATCH_ROWS) {
            StringBuilder lines = new StringBuilder();
            for (int id = first; id < Math.min(rowCount, first + BATCH_ROWS); id++) {
                lines.append("{\"id\":" + id + ",\"time\":\"" + start.plusMillis(7L * id))
                        .append("\",\"path\":\"/page/" + random.nextInt(5000))
                        .append("\",\"status\":" + (random.nextInt(20) == 0 ? 404 : 200))
                        .append(",\"bytes\":" + random.nextInt(100_000))
                        .append(",\"seconds\":" + random.nextInt(2000) / 1000.0 + "}\n");
            }
            batches.add(lines.toString().getBytes(UTF_8));
        }
        return batches;
    }
}
