package dev.locust.bench.storage;

import dev.locust.api.Database;
import dev.locust.bench.data.Rides;
import dev.locust.bench.engine.LocustEngine;
import dev.locust.bench.engine.Scratch;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Report;
import java.nio.file.Path;

/** Rides in a durable database that is closed, so that whoever opens it reads them from its files. */
record StoredRides(Rides rows, Scratch folder, RideTally tally, double loadSeconds) implements AutoCloseable {
    static StoredRides load(long rowCount, Path parent, Harness harness) {
        Rides rows = new Rides(rowCount, Rides.Order.SORTED);
        RideTally tally = new RideTally();
        Scratch folder = Scratch.under(parent, "storage-rides-");
        try {
            return harness.logged("Loading " + Report.rows(rowCount) + " of rides into a durable database", () -> {
                long start = System.nanoTime();
                try (LocustEngine locust =
                        new LocustEngine(settings(folder, harness.settings().threads()))) {
                    locust.load(rows, sink -> rows.writeTo(sink, tally::add));
                }
                return new StoredRides(rows, folder, tally, (System.nanoTime() - start) / 1e9);
            });
        } catch (RuntimeException | Error e) {
            folder.close();
            throw e;
        }
    }

    static Database.Builder settings(Scratch folder, int threads) {
        return Database.builder().threads(threads).directory(folder.path());
    }

    long rowCount() {
        return rows.rowCount();
    }

    LocustEngine open(int threads) {
        return new LocustEngine(settings(folder, threads));
    }

    @Override
    public void close() {
        folder.close();
    }
}
