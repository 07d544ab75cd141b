package dev.locust.bench.workload;

import dev.locust.bench.data.Rides;
import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.engine.MemoryUse;
import dev.locust.bench.harness.Comparison;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Settings;
import dev.locust.bench.harness.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Files into a table, and a query straight from a file. Each engine infers the columns, from files that DuckDB wrote. */
public final class Load implements Workload {
    private record Part(Query query, String extension) {
        static Part loading(String id, String extension) {
            return new Part(new Query(id, "CREATE TABLE trips AS SELECT * FROM 'rides." + extension + "'"), extension);
        }
    }

    private static final Part GZIP = Part.loading("gzip", "csv.gz");
    private static final List<Part> PARTS = List.of(
            Part.loading("csv", "csv"),
            new Part(
                    new Query("group-by", "SELECT passenger_count, count(0), sum(total_amount) FROM 'rides.csv'"),
                    "csv"),
            Part.loading("parquet", "parquet"),
            Part.loading("jsonl", "jsonl"),
            GZIP);
    private static final String SCALE = "scale";
    private static final double MEGABYTE = 1e6;

    private final DuckDb writer;

    public Load(DuckDb writer) {
        this.writer = writer;
    }

    @Override
    public String name() {
        return "load";
    }

    @Override
    public long defaultRows() {
        return 10_000_000;
    }

    @Override
    public List<String> ids() {
        return Stream.concat(PARTS.stream().map(part -> part.query().id()), Stream.of(SCALE))
                .toList();
    }

    @Override
    public void run(Harness harness, Report report) {
        Settings settings = harness.settings();
        List<Part> wanted =
                PARTS.stream().filter(part -> settings.wants(part.query().id())).toList();
        List<Part> parts = wanted.isEmpty() ? PARTS : wanted;
        List<Query> queries = parts.stream().map(Part::query).toList();
        Map<String, Path> files = filesOf(settings.rows(), parts, harness);
        Comparison all = harness.compare(files, queries, settings.peers());
        int targets = parts.size() - (parts.contains(GZIP) ? 1 : 0);
        report.add("Reading files", all.slice(0, targets));
        report.add("Compressed CSV", all.slice(targets, parts.size()));
        report.add(sizes(files));
        if (settings.wants(SCALE)) {
            long tenth = Math.ceilDiv(settings.rows(), 10);
            Map<String, Path> smallFiles = filesOf(tenth, parts, harness);
            Comparison small = harness.compare(smallFiles, queries, List.of());
            report.add(all.against(small, "Locust by rows", Report.rows(settings.rows()), Report.rows(tenth)));
            report.add(memory(queries, files, smallFiles, settings));
        }
    }

    private Map<String, Path> filesOf(long rows, List<Part> parts, Harness harness) {
        List<String> extensions = parts.stream().map(Part::extension).distinct().toList();
        harness.log()
                .printf("Finding or writing %s as %s%n", Report.rows(rows), String.join(", ", extensions))
                .flush();
        return writer.export(new Rides(rows, Rides.Order.SORTED), extensions);
    }

    private static Section sizes(Map<String, Path> files) {
        List<List<Object>> rows = files.entrySet().stream()
                .map(file -> List.<Object>of(
                        "rides." + file.getKey(), file.getValue().toFile().length() / MEGABYTE))
                .toList();
        return new Section("The files", List.of("File", "MB"), rows);
    }

    private static Section memory(
            List<Query> queries, Map<String, Path> files, Map<String, Path> smallFiles, Settings settings) {
        List<List<Object>> rows = new ArrayList<>();
        for (Query query : queries) {
            MemoryUse large = MemoryUse.of(query.sql(), files, settings.threads());
            MemoryUse small = MemoryUse.of(query.sql(), smallFiles, settings.threads());
            rows.add(List.of(
                    query.id(),
                    large.tableBytes() / MEGABYTE,
                    large.extraBytes() / MEGABYTE,
                    small.tableBytes() / MEGABYTE,
                    small.extraBytes() / MEGABYTE));
        }
        return new Section(
                "Locust's memory, sampled from system.memory",
                List.of("Id", "Table MB", "Peak above it", "A tenth: table MB", "A tenth: peak above it"),
                rows);
    }
}
