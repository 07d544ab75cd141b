package dev.locust.bench.views;

import dev.locust.bench.engine.Answer;
import dev.locust.bench.engine.LocustEngine;
import dev.locust.bench.engine.MemoryUse;
import dev.locust.bench.harness.Query;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One query as the only materialized view of a new database, through a whole schedule. */
record Maintained(Bulk bulk, Latencies small, Latencies single, Answer answer) {
    private static final Pattern ORDER = Pattern.compile("( ORDER BY [^()]+?)( LIMIT \\d+)?$");

    /** Long enough that sampling takes well under a hundredth of a core. */
    private static final Duration SAMPLE_INTERVAL = Duration.ofMillis(25);

    /**
     * The phase of large commits.
     *
     * @param peakBytes the highest sample of all that the database held
     * @param tableBytes what its tables took at the end
     */
    record Bulk(long rowCount, double millis, long peakBytes, long tableBytes) {
        double millionRowsPerSecond() {
            return (double) rowCount / millis / 1e3;
        }
    }

    static Maintained run(Query query, Schedule whole, int threads) {
        Schedule schedule = whole.of(query);
        String read = readOf("maintained", query);
        try (LocustEngine locust = new LocustEngine(threads);
                Feeds feeds = new Feeds(locust, schedule)) {
            locust.run("CREATE MATERIALIZED VIEW maintained AS " + query.sql());
            Bulk bulk = stream(locust, feeds, schedule);
            Latencies small = time(schedule.small(), feeds, () -> locust.run(read));
            Latencies single = time(schedule.single(), feeds, () -> locust.run(read));
            return new Maintained(bulk, small, single, locust.run(read));
        }
    }

    /** All the rows of a view, in the order of its query. */
    static String readOf(String view, Query query) {
        Matcher order = ORDER.matcher(query.sql());
        return "SELECT * FROM " + view + (order.find() ? order.group(1) : "");
    }

    /** The large commits to all the tables, with no view to maintain. */
    static Bulk withoutView(Schedule schedule, int threads) {
        try (LocustEngine locust = new LocustEngine(threads);
                Feeds feeds = new Feeds(locust, schedule)) {
            return stream(locust, feeds, schedule);
        }
    }

    private static Bulk stream(LocustEngine locust, Feeds feeds, Schedule schedule) {
        DoubleAdder millis = new DoubleAdder();
        long peakBytes = MemoryUse.peakBytes(
                locust,
                SAMPLE_INTERVAL,
                () -> millis.add(Latencies.millisOf(() -> schedule.bulk().forEach(feeds::commit))));
        return new Bulk(schedule.bulkRowCount(), millis.sum(), peakBytes, locust.sizeBytes());
    }

    private static Latencies time(List<Commit> commits, Feeds feeds, Runnable read) {
        Latencies latencies = new Latencies();
        for (Commit commit : commits) {
            latencies.add(commit.table(), Latencies.millisOf(() -> {
                feeds.commit(commit);
                read.run();
            }));
        }
        return latencies;
    }
}
