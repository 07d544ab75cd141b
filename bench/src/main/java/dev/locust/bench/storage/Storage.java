package dev.locust.bench.storage;

import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Settings;
import dev.locust.bench.harness.Target;
import dev.locust.bench.harness.Workload;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A durable database against its targets. The parts share one load of the rides, and leave no files behind. */
public final class Storage implements Workload {
    static final long DEFAULT_ROWS = 100_000_000;

    private static final String SIZE = "size";
    private static final String OPEN = "open";
    private static final String WARM = "warm";
    private static final String SPILL = "spill";
    private static final String SCALE = "scale";
    private static final String INSERTS = "inserts";

    private final DuckDb duckDb;

    public Storage(DuckDb duckDb) {
        this.duckDb = duckDb;
    }

    @Override
    public String name() {
        return "storage";
    }

    @Override
    public long defaultRows() {
        return DEFAULT_ROWS;
    }

    @Override
    public List<String> ids() {
        return List.of(INSERTS, SIZE, OPEN, WARM, SPILL, SCALE);
    }

    @Override
    public Optional<String> ownReference() {
        return Optional.of("plain loops over the generated rows");
    }

    @Override
    public void run(Harness harness, Report report) {
        Settings settings = harness.settings();
        if (settings.peers().isEmpty() && Stream.of(INSERTS, SIZE, SPILL).anyMatch(settings::wants)) {
            throw new IllegalArgumentException("inserts, size and spill need DuckDB; choose other parts with --only");
        }
        if (settings.wants(INSERTS)) {
            report.add(new Commits(harness, duckDb.directory()).measure());
        }
        if (Stream.of(SIZE, OPEN, WARM, SPILL, SCALE).anyMatch(settings::wants)) {
            try (StoredRides rides = StoredRides.load(settings.rows(), duckDb.directory(), harness)) {
                measure(rides, harness, report);
            }
        }
    }

    private void measure(StoredRides rides, Harness harness, Report report) {
        Settings settings = harness.settings();
        if (settings.wants(SIZE)) {
            report.add(size(rides, harness));
        }
        if (settings.wants(OPEN)) {
            report.add(Opening.measure(rides, duckDb.directory(), settings));
        }
        if (settings.wants(WARM)) {
            report.add(new Scans(harness).againstMemory(rides));
        }
        if (settings.wants(SPILL)) {
            report.add(new Spilling(harness, duckDb).measure(rides));
        }
        if (settings.wants(SCALE)) {
            new Scans(harness).againstTenTimes(rides, duckDb.directory(), report);
        }
    }

    private Section size(StoredRides rides, Harness harness) {
        double own = (double) rides.folder().sizeBytes();
        double peer = (double) harness.logged("Finding or writing DuckDB's file", () -> duckDb.sizeBytes(rides.rows()));
        return new Section(
                "The files of " + Report.rows(rides.rowCount()),
                List.of("Locust MB", "Bytes a row", "DuckDB MB", "Its bytes a row", "Locust / DuckDB", "Target"),
                List.of(List.of(
                        own / 1e6,
                        own / rides.rowCount(),
                        peer / 1e6,
                        peer / rides.rowCount(),
                        own / peer,
                        Target.atMost("1", own / peer))));
    }
}
