package dev.locust.bench.storage;

import dev.locust.api.Database;
import dev.locust.bench.data.Schema;
import dev.locust.bench.data.TpchRows;
import dev.locust.bench.engine.Answer;
import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.engine.Engine;
import dev.locust.bench.engine.LocustEngine;
import dev.locust.bench.engine.MemoryUse;
import dev.locust.bench.engine.Scratch;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Harness.Subject;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Target;
import dev.locust.bench.workload.Taxi;
import dev.locust.bench.workload.TpchQueries;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Taxi query 8 and TPC-H 18 on durable databases, under a memory limit of a quarter of what they take without one. */
record Spilling(Harness harness, DuckDb duckDb) {
    private static final int SHARE = 4;
    private static final Set<String> TPCH_TABLES = Set.of("customer", "orders", "lineitem");

    Section measure(StoredRides rides) {
        Query taxi = Taxi.NINE.get(7);
        return new Section(
                "Under a quarter of the usual peak",
                List.of("Query", "Usual peak, MB", "Usual ms", "Limit, MB", "Limited ms", "Limited / usual", "Target"),
                List.of(row("Taxi 8", rides.folder(), taxi, rides.tally().answerTo(taxi)), tpch()));
    }

    /** At scale 1 for the default rows, and in proportion for others. */
    private List<Object> tpch() {
        double scale = Math.max(1, Math.round(1000.0 * harness.settings().rows() / Storage.DEFAULT_ROWS)) / 1000.0;
        Query query = TpchQueries.at(scale).get(17);
        Schema schema = new Schema(
                TpchRows.allAt(scale).stream()
                        .filter(table -> TPCH_TABLES.contains(table.table()))
                        .toList(),
                List.of());
        Map<String, Path> files =
                harness.logged("Finding or generating the tables of TPC-H", () -> duckDb.exportAsParquet(schema));
        int threads = harness.settings().threads();
        try (Scratch folder = Scratch.under(duckDb.directory(), "storage-tpch-");
                Engine peer = duckDb.openFiles(schema, threads)) {
            new LocustEngine(StoredRides.settings(folder, threads), files, List.of()).close();
            return row("TPC-H 18 at scale " + scale, folder, query, Harness.referenceFrom(DuckDb.NAME, peer, query));
        }
    }

    private List<Object> row(String title, Scratch folder, Query query, Answer reference) {
        Database.Builder settings =
                StoredRides.settings(folder, harness.settings().threads());
        double usualMillis;
        long peakBytes = 0;
        try (LocustEngine usual = new LocustEngine(settings)) {
            usualMillis = medianMillis(new Subject(title, usual, _ -> reference), query);
            for (int run = 0; run < harness.settings().runs(); run++) {
                peakBytes = Math.max(peakBytes, MemoryUse.peakBytes(usual, () -> usual.run(query.sql())));
            }
        }
        long limitBytes = Math.max(1, peakBytes / SHARE);
        List<Object> row = new ArrayList<>(List.of(title, peakBytes / 1e6, usualMillis, limitBytes / 1e6));
        try (Engine limited = new LocustEngine(settings.memoryLimit(limitBytes))) {
            double millis = medianMillis(new Subject(title + " under the limit", limited, _ -> reference), query);
            row.addAll(List.of(millis, millis / usualMillis, "finishes, " + Target.verdict(true)));
        } catch (LocustException e) {
            if (e.code() != ErrorCode.OUT_OF_MEMORY) {
                throw e;
            }
            row.addAll(List.of("", "", "finishes, " + Target.verdict(false) + ": " + e.getMessage()));
        }
        return row;
    }

    /** One query needs less warm-up than a mix of them. */
    private double medianMillis(Subject subject, Query query) {
        return harness.withWarmUp(harness.settings().warmUp().dividedBy(5))
                .timeInTurns(List.of(subject), List.of(query))
                .getFirst()
                .locust()
                .medianMillis(0);
    }
}
