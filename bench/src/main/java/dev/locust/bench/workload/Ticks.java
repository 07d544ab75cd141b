package dev.locust.bench.workload;

import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.engine.QuestDb;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Target;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Joins on time, last rows and bars; then the worked example. Outer aggregates read every column of a large result. */
public final class Ticks extends MarketWorkload {
    private static final String AS_OF_TOTALS = "count(*), count(q.bid), sum(t.size * q.bid), sum(q.ask) FROM trades t ";
    /** Of QuestDB's ways to join, the hint picks the fastest on these rows. */
    private static final Query AS_OF = Query.standard(
                    "asof", "SELECT " + AS_OF_TOTALS + "ASOF LEFT JOIN quotes q ON t.sym = q.sym AND t.ts >= q.ts")
            .titled("As-of join")
            .spelled(QuestDb.NAME, "SELECT /*+ asof_dense(t q) */ " + AS_OF_TOTALS + "ASOF JOIN quotes q ON (sym)");

    private static final String RANGE_TOTALS =
            "SELECT count(*), count(low), sum(size * low), sum(high) FROM (%s) ranges";
    private static final String WINDOW_JOIN = "SELECT t.size, min(q.bid) AS low, max(q.ask) AS high"
            + " FROM trades t WINDOW JOIN quotes q ON (t.sym = q.sym) RANGE BETWEEN ";
    /**
     * DuckDB has no window join. Joining each trade to the four whole seconds that its window touches is several times
     * faster there than a frame over the union of both tables.
     */
    private static final String JOIN_BY_SECOND = """
            SELECT any_value(t.size) AS size, min(q.bid) AS low, max(q.ask) AS high
            FROM (SELECT rowid AS id, *, epoch_us(ts) // 1000000 + step AS slot FROM trades, range(-2, 2) steps(step)) t
            LEFT JOIN quotes q ON t.sym = q.sym AND t.slot = epoch_us(q.ts) // 1000000
              AND q.ts BETWEEN t.ts - INTERVAL '2 seconds' AND t.ts + INTERVAL '1 second'
            GROUP BY t.id""";

    private static final Query RANGES = Query.standard(
                    "wj",
                    RANGE_TOTALS.formatted(
                            WINDOW_JOIN + "INTERVAL '2 seconds' PRECEDING AND INTERVAL '1 second' FOLLOWING"))
            .titled("Window join, 2 s before to 1 s after, min and max")
            .spelled(DuckDb.NAME, RANGE_TOTALS.formatted(JOIN_BY_SECOND))
            .spelled(
                    QuestDb.NAME,
                    RANGE_TOTALS.formatted(
                            WINDOW_JOIN + "2 seconds PRECEDING AND 1 second FOLLOWING EXCLUDE PREVAILING"));

    private static final Query LAST = Query.standard(
                    "last",
                    "SELECT sym, ts, bid, ask FROM quotes QUALIFY row_number() OVER (PARTITION BY sym ORDER BY ts DESC) = 1")
            .titled("Last row per symbol")
            .spelled(DuckDb.NAME, "SELECT sym, max(ts), arg_max(bid, ts), arg_max(ask, ts) FROM quotes GROUP BY sym")
            .spelled(QuestDb.NAME, "SELECT sym, ts, bid, ask FROM quotes LATEST ON ts PARTITION BY sym");

    private static final String BAR_TOTALS = "SELECT count(*), count(DISTINCT sym), max(bar), sum(opening), sum(high),"
            + " sum(low), sum(closing), max(volume) FROM (SELECT sym, max(price) AS high, min(price) AS low,"
            + " sum(size) AS volume, %s) bars";
    private static final Query BARS = Query.standard(
                    "ohlc",
                    BAR_TOTALS.formatted("time_bucket(INTERVAL '1 minute', ts) AS bar, arg_min(price, ts) AS opening,"
                            + " arg_max(price, ts) AS closing FROM trades GROUP BY sym, bar"))
            .titled("One-minute bars per symbol")
            .spelled(
                    QuestDb.NAME,
                    BAR_TOTALS.formatted(
                            "ts AS bar, first(price) AS opening, last(price) AS closing FROM trades SAMPLE BY 1m"));

    private final WorkedExample example;

    /** The worked example is in the folder. */
    public Ticks(DuckDb writer, Path examples) {
        super(
                writer,
                List.of(
                        new MarketQuery(AS_OF, new Target.Ratio(5)),
                        new MarketQuery(RANGES, new Target.Ratio(5)),
                        new MarketQuery(LAST, new Target.Within(2)),
                        new MarketQuery(BARS, Target.NONE)));
        this.example = new WorkedExample(writer, examples);
    }

    @Override
    public String name() {
        return "ticks";
    }

    @Override
    public List<String> ids() {
        return Stream.concat(super.ids().stream(), Stream.of(WorkedExample.ID)).toList();
    }

    @Override
    public void run(Harness harness, Report report) {
        super.run(harness, report);
        if (harness.settings().wants(WorkedExample.ID)) {
            example.run(harness.without(QuestDb.NAME), report);
        }
    }
}
