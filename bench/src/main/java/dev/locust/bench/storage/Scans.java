package dev.locust.bench.storage;

import dev.locust.bench.engine.Engine;
import dev.locust.bench.engine.LocustEngine;
import dev.locust.bench.harness.Comparison;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Harness.Subject;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Target;
import dev.locust.bench.workload.Taxi;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The nine taxi queries on a durable database, against the same rows in memory and against ten times the rows. */
record Scans(Harness harness) {
    private static final int GROWTH = 10;
    private static final String WARM_TARGET = "1.2";
    private static final String SCALE_TARGET = "1.5";
    private static final int FILTER = 4;
    /** Ten times the rows hold over 100 matches, so query 5 itself would stop early and flatter the time per row. */
    private static final Query WHOLE_FILTER =
            new Query("5-all", Taxi.NINE.get(FILTER).sql().replace(" LIMIT 100", ""));

    Section againstMemory(StoredRides rides) {
        int threads = harness.settings().threads();
        try (Engine memory = harness.logged("Loading them into memory", () -> new LocustEngine(rides.rows(), threads));
                Engine durable = rides.open(threads)) {
            List<Comparison> times = harness.timeInTurns(
                    List.of(
                            new Subject("the rides in memory", memory, rides.tally()::answerTo),
                            subject(durable, rides)),
                    Taxi.NINE);
            return new Section(
                    "Warm queries on " + Report.rows(rides.rowCount()),
                    List.of("Id", "In memory, ms", "Durable, ms", "Its first run", "Durable / in memory", "Target"),
                    rows(times, 1, WARM_TARGET));
        }
    }

    void againstTenTimes(StoredRides small, Path parent, Report report) {
        long neededBytes = GROWTH * small.folder().sizeBytes();
        if (parent.toFile().getUsableSpace() < neededBytes) {
            throw new IllegalStateException(
                    String.format(Locale.ROOT, "the part scale needs %,d free bytes in %s", neededBytes, parent));
        }
        try (StoredRides large = StoredRides.load(GROWTH * small.rowCount(), parent, harness)) {
            report.add(new Section(
                    "Generating and loading rides",
                    List.of("Rows", "Seconds", "Rows a second", "MB of files"),
                    List.of(loadRow(small), loadRow(large))));
            report.add(compare(small, large));
        }
    }

    private static List<Object> loadRow(StoredRides rides) {
        return List.of(
                Report.rows(rides.rowCount()),
                rides.loadSeconds(),
                rides.rowCount() / rides.loadSeconds(),
                rides.folder().sizeBytes() / 1e6);
    }

    private Section compare(StoredRides small, StoredRides large) {
        List<Query> queries = new ArrayList<>(Taxi.NINE);
        queries.add(queries.set(FILTER, WHOLE_FILTER));
        try (Engine fewer = small.open(harness.settings().threads());
                Engine more = large.open(harness.settings().threads())) {
            List<Comparison> times = harness.timeInTurns(List.of(subject(fewer, small), subject(more, large)), queries);
            return new Section(
                    "Ten times the rows",
                    List.of(
                            "Id",
                            Report.rows(small.rowCount()) + ", ms",
                            Report.rows(large.rowCount()) + ", ms",
                            "Its first run",
                            "Ratio of times per row",
                            "Target"),
                    rows(times, GROWTH, SCALE_TARGET));
        }
    }

    private static Subject subject(Engine engine, StoredRides rides) {
        return new Subject(Report.rows(rides.rowCount()) + " in files", engine, rides.tally()::answerTo);
    }

    /** The second database against the first, per row. The mean is of the first nine queries, and follows them. */
    private static List<List<Object>> rows(List<Comparison> times, int growth, String target) {
        Comparison.Contestant base = times.getFirst().locust();
        Comparison.Contestant other = times.getLast().locust();
        List<Query> queries = times.getFirst().queries();
        List<List<Object>> rows = new ArrayList<>();
        for (int query = 0; query < queries.size(); query++) {
            double firstMillis = other.timings().get(query).firstMillis();
            rows.add(row(
                    queries.get(query).id(),
                    base.medianMillis(query),
                    other.medianMillis(query),
                    firstMillis,
                    growth,
                    target));
        }
        int nine = Taxi.NINE.size();
        double baseMean = Comparison.geometricMean(nine, base::medianMillis);
        rows.add(
                nine,
                row(
                        "Geometric mean",
                        baseMean,
                        Comparison.geometricMean(nine, other::medianMillis),
                        "",
                        growth,
                        target));
        return rows;
    }

    private static List<Object> row(
            String id, double baseMillis, double millis, Object firstRun, int growth, String target) {
        double ratio = millis / baseMillis / growth;
        return List.of(id, baseMillis, millis, firstRun, ratio, Target.atMost(target, ratio));
    }
}
