package dev.locust.bench.workload;

import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.engine.QuestDb;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Target;
import java.util.List;

/** Sliding and hopping windows over quotes. Outer aggregates read every column of the results. */
public final class Windows extends MarketWorkload {
    private static final Query MINIMUM = Query.standard(
                    "min",
                    "SELECT count(*), sum(low) FROM (SELECT min(bid) OVER"
                            + " (ORDER BY ts ROWS BETWEEN 1023 PRECEDING AND CURRENT ROW) AS low FROM quotes) lows")
            .titled("Minimum over the last 1,024 rows");

    private static final String MEANS = "SELECT count(*), sum(mean) FROM (SELECT avg(bid) OVER"
            + " (PARTITION BY sym ORDER BY ts RANGE BETWEEN %s PRECEDING AND CURRENT ROW) AS mean FROM quotes) means";
    private static final Query AVERAGE = Query.standard("avg", MEANS.formatted("INTERVAL '5 minutes'"))
            .titled("Five-minute average per symbol")
            .spelled(QuestDb.NAME, MEANS.formatted("'5' MINUTE"));

    private static final String HOP_TOTALS = "SELECT count(*), count(DISTINCT sym), max(window_start), sum(low),"
            + " sum(mean) FROM (SELECT sym, %s) hops";
    /** Neither peer has HOP. Each reduces the quotes to panes, and copies only those into their 30 windows. */
    private static final String FROM_PANES = "%s AS window_start, min(low) AS low, sum(total) / sum(n) AS mean FROM"
            + " (SELECT sym, min(bid) AS low, sum(bid) AS total, count(*) AS n, %s) panes CROSS JOIN %s"
            + " GROUP BY sym, window_start";

    private static final Query HOP = Query.standard(
                    "hop",
                    HOP_TOTALS.formatted("window_start, min(bid) AS low, avg(bid) AS mean"
                            + " FROM HOP(quotes, ts, INTERVAL '10 seconds', INTERVAL '5 minutes')"
                            + " GROUP BY sym, window_start"))
            .titled("Five-minute windows every 10 s, per symbol")
            .spelled(
                    DuckDb.NAME,
                    HOP_TOTALS.formatted(FROM_PANES.formatted(
                            "pane - to_seconds(10 * step)",
                            "time_bucket(INTERVAL '10 seconds', ts) AS pane FROM quotes GROUP BY sym, pane",
                            "range(30) steps(step)")))
            .spelled(
                    QuestDb.NAME,
                    HOP_TOTALS.formatted(FROM_PANES.formatted(
                            "(pane - 10000000L * (x - 1))::timestamp",
                            "ts AS pane FROM quotes SAMPLE BY 10s",
                            "long_sequence(30)")));

    public Windows(DuckDb writer) {
        super(
                writer,
                List.of(
                        new MarketQuery(MINIMUM, new Target.Ratio(5)),
                        new MarketQuery(AVERAGE, new Target.Ratio(5)),
                        new MarketQuery(HOP, Target.NONE)));
    }

    @Override
    public String name() {
        return "windows";
    }
}
