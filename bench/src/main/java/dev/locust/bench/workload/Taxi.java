package dev.locust.bench.workload;

import dev.locust.bench.data.Rides;
import dev.locust.bench.data.Rides.Order;
import dev.locust.bench.harness.Comparison;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Settings;
import dev.locust.bench.harness.Workload;
import java.util.List;
import java.util.stream.Stream;

/** The nine taxi queries, and a few measurements that stay outside their mean. */
public final class Taxi implements Workload {
    public static final List<Query> NINE = List.of(
            new Query("1", "SELECT cab_type, count(0) FROM trips"),
            new Query("2", "SELECT passenger_count, count(0), sum(total_amount) FROM trips"),
            new Query("3", "SELECT passenger_count, to_year(pickup_datetime), count(0) FROM trips"),
            new Query(
                    "4", "SELECT passenger_count, to_year(pickup_datetime), trip_distance / 1000, count(0) FROM trips"),
            new Query(
                    "5",
                    "SELECT trip_id FROM trips WHERE passenger_count = 5 AND vendor_id = \"CMT\""
                            + " AND total_amount < 500 AND store_and_fwd_flag = \"1\" LIMIT 100"),
            new Query(
                    "6",
                    "SELECT passenger_count, trip_distance, total_amount FROM trips ORDER BY total_amount DESC LIMIT 100"),
            new Query("7", "SELECT pickup_puma, dropoff_puma, passenger_count, count(0) FROM trips"),
            // The outer query keeps a driver from spending its time on copying one row for every five.
            new Query(
                    "8",
                    "SELECT count(0), max(total) FROM (SELECT trip_id / 5, sum(total_amount) AS total FROM trips) AS sums"),
            new Query("9", "SELECT pickup_ntaname, count(0) FROM trips"));

    static final Query LAST =
            new Query("last", "SELECT trip_id, trip_distance, total_amount FROM trips ORDER BY trip_id DESC LIMIT 100");

    private static final List<Query> BY_YEAR =
            List.of(NINE.get(2).withSuffix("-t"), NINE.get(3).withSuffix("-t"));
    private static final String THREADS = "threads";
    private static final String SCALE = "scale";

    @Override
    public String name() {
        return "taxi";
    }

    @Override
    public long defaultRows() {
        return 100_000_000;
    }

    @Override
    public List<String> ids() {
        Stream<Query> queries = Stream.of(NINE, List.of(LAST), BY_YEAR).flatMap(List::stream);
        return Stream.concat(queries.map(Query::id), Stream.of(THREADS, SCALE)).toList();
    }

    @Override
    public void run(Harness harness, Report report) {
        Settings settings = harness.settings();
        List<Query> core = settings.wanted(NINE);
        if (core.isEmpty() && (settings.wants(THREADS) || settings.wants(SCALE))) {
            core = NINE;
        }
        List<Query> mix = Stream.concat(core.stream(), settings.wanted(List.of(LAST)).stream())
                .toList();
        if (!mix.isEmpty()) {
            Comparison all = harness.compare(new Rides(settings.rows(), Order.SORTED), mix);
            Comparison main = all.slice(0, core.size());
            report.add("The taxi queries", main);
            report.add("Top-n on sorted input", all.slice(core.size(), mix.size()));
            report.add(all.sizes("Size in the most compact form"));
            measureScaling(harness, main, report);
        }
        List<Query> byYear = settings.wanted(BY_YEAR);
        if (!byYear.isEmpty()) {
            report.add(
                    "Shuffled times, where the year cannot be folded",
                    harness.compare(new Rides(settings.rows(), Order.SHUFFLED_TIMES), byYear));
        }
    }

    private static void measureScaling(Harness harness, Comparison main, Report report) {
        Settings settings = harness.settings();
        if (settings.wants(THREADS) && settings.threads() > 1) {
            List<Comparison> both = harness.timeThreads(new Rides(settings.rows(), Order.SORTED), main.queries());
            report.add(both.getFirst()
                    .against(
                            both.getLast(),
                            "Locust by threads",
                            Report.threads(1),
                            Report.threads(settings.threads())));
        }
        if (settings.wants(SCALE)) {
            long tenth = Math.ceilDiv(settings.rows(), 10);
            Comparison small = harness.timeLocust(new Rides(tenth, Order.SORTED), main.queries(), settings.threads());
            report.add(main.against(small, "Locust by rows", Report.rows(settings.rows()), Report.rows(tenth)));
        }
    }
}
