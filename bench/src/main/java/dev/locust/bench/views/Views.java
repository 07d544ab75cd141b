package dev.locust.bench.views;

import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.engine.GrowingEngine;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Settings;
import dev.locust.bench.harness.Workload;
import dev.locust.bench.workload.TpchQueries;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Each TPC-H query as a materialized view while its tables are streamed in, against DuckDB running it again. */
public final class Views implements Workload {
    private static final String GROWTH = "growth";

    private final DuckDb duckDb;

    public Views(DuckDb duckDb) {
        this.duckDb = duckDb;
    }

    @Override
    public String name() {
        return "views";
    }

    @Override
    public long defaultRows() {
        return SIZED_BY_SCALE;
    }

    @Override
    public List<String> ids() {
        return Stream.concat(TpchQueries.at(1).stream().map(Query::id), Stream.of(GROWTH))
                .toList();
    }

    @Override
    public String describeRuns(int runs) {
        return "medians of each table's commits, of which a peer times up to " + samplesOf(runs);
    }

    /** Each of DuckDB's samples runs whole queries, once for every table and size of commit. */
    private static int samplesOf(int runs) {
        return runs / 2;
    }

    @Override
    public void run(Harness harness, Report report) {
        Settings settings = harness.settings();
        double tenthScale =
                BigDecimal.valueOf(settings.scale()).movePointLeft(1).doubleValue();
        int smallRows = Schedule.smallRowsAt(tenthScale);
        Schedule tenth = harness.logged("Generating a tenth of the rows", () -> Schedule.at(tenthScale, smallRows));
        Schedule full = harness.logged("Generating all the rows", () -> Schedule.at(settings.scale(), smallRows));
        if (settings.warmUp().isPositive()) {
            harness.logged("Warming up Locust", () -> warmUp(tenth, settings));
        }
        List<Outcome> outcomes = measure(full, harness);
        report.add(ViewSections.rates(
                outcomes,
                harness.logged("Streaming with no view", () -> Maintained.withoutView(full, settings.threads()))));
        report.add(ViewSections.smallCommits(outcomes, smallRows));
        report.add(ViewSections.singleRows(outcomes));
        if (settings.wants(GROWTH)) {
            report.add(ViewSections.growth(measure(tenth, harness), outcomes, smallRows));
        }
    }

    /** All of them, if {@code --only} names no query. */
    private static List<Query> queriesAt(double scale, Settings settings) {
        List<Query> wanted = settings.wanted(TpchQueries.at(scale));
        return wanted.isEmpty() ? TpchQueries.at(scale) : wanted;
    }

    /** Whole rounds of the queries, so that the JIT has seen them all. Returns how many. */
    private static int warmUp(Schedule schedule, Settings settings) {
        long start = System.nanoTime();
        int rounds = 0;
        for (; System.nanoTime() - start < settings.warmUp().toNanos(); rounds++) {
            queriesAt(schedule.scale(), settings).forEach(query -> Maintained.run(query, schedule, settings.threads()));
        }
        return rounds;
    }

    private List<Outcome> measure(Schedule schedule, Harness harness) {
        Settings settings = harness.settings();
        List<Query> queries = queriesAt(schedule.scale(), settings);
        List<Recomputed> recomputed = settings.peers().isEmpty()
                ? List.of()
                : harness.logged("DuckDB at scale " + schedule.scale(), () -> recompute(queries, schedule, settings));
        List<Outcome> outcomes = new ArrayList<>();
        for (Query query : queries) {
            Maintained locust = harness.logged(
                    "Query " + query.id() + " at scale " + schedule.scale(),
                    () -> Maintained.run(query, schedule, settings.threads()));
            Optional<Recomputed> peer =
                    recomputed.isEmpty() ? Optional.empty() : Optional.of(recomputed.get(outcomes.size()));
            peer.ifPresent(other -> Harness.check(query, other.reference(), locust.answer()));
            outcomes.add(new Outcome(query, locust, peer));
        }
        return outcomes;
    }

    private List<Recomputed> recompute(List<Query> queries, Schedule schedule, Settings settings) {
        try (GrowingEngine engine = duckDb.openEmpty(settings.threads())) {
            return Recomputed.run(queries, schedule, engine, samplesOf(settings.runs()));
        }
    }
}
