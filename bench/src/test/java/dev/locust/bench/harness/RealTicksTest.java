package dev.locust.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locust.api.Database;
import dev.locust.bench.engine.Answer;
import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.engine.Engine;
import dev.locust.bench.engine.FileEngine;
import dev.locust.bench.engine.LocustEngine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Real trades and quotes, over half of which repeat a time. DuckDB leaves such ties to chance, so its queries spell out
 * the order of loading.
 */
class RealTicksTest {
    private static final Path DATA = Path.of(System.getProperty("locust.samples", "../../shared/data"), "ticks");
    private static final Map<String, Path> FILES = Map.of(
            "trades", DATA.resolve("taq_trades_raw.csv.gz"),
            "quotes", DATA.resolve("taq_quotes_raw.csv.gz"),
            "coins", DATA.resolve("coinbase_btc_trades.csv"));
    /** Few enough for DuckDB to compare each with every quote. */
    private static final String SOME_TRADES = "(SELECT rowid AS id, ex, dt FROM trades WHERE rowid % 200 = 0) t";

    private static Engine locust;
    private static Engine duckDb;

    @BeforeAll
    static void load(@TempDir Path directory) {
        Map<String, Path> files = Files.exists(DATA) ? FILES : Map.of();
        locust = new LocustEngine(Database.builder().threads(2).partitionSize(20_000), files, List.of());
        duckDb = new DuckDb(directory).open(Map.of(), 2);
        duckDb.run("SET preserve_insertion_order = true");
        files.forEach((table, file) -> duckDb.run("CREATE TABLE %s AS FROM read_csv(%s%s)"
                .formatted(
                        table,
                        FileEngine.quote(file),
                        table.equals("coins") ? ", types = {'timestamp': 'TIMESTAMP'}" : "")));
    }

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.exists(DATA), "there is no ../shared/data beside the checkout");
    }

    @AfterAll
    static void close() {
        locust.close();
        duckDb.close();
    }

    private static void check(String sql, String definition) {
        Answer expected = duckDb.run(definition);
        assertThat(expected.rows()).hasSizeGreaterThan(10);
        new Expectation(Query.standard("on real ticks", sql), expected).check(locust.run(sql));
    }

    @ParameterizedTest
    @ValueSource(strings = {">=", ">", "<=", "<"})
    void asOfJoinsTakeTheLastLoadedOfEqualTimes(String operator) {
        String join = "SELECT t.rowid, q.dt, q.bid, q.ofrsiz FROM trades t ASOF LEFT JOIN %s q ON t.ex = q.ex AND t.dt "
                + operator + " q.dt";
        check(
                join.formatted("quotes"),
                join.formatted(
                        "(FROM quotes QUALIFY row_number() OVER (PARTITION BY ex, dt ORDER BY rowid DESC) = 1)"));
    }

    @Test
    void anAsOfJoinWithNoKeyAndATolerance() {
        check(
                "SELECT t.rowid, q.rowid FROM trades t ASOF JOIN quotes q ON t.dt >= q.dt TOLERANCE INTERVAL '100 milliseconds'",
                """
                SELECT t.rowid, q.id FROM trades t ASOF JOIN (SELECT dt, max(rowid) AS id FROM quotes GROUP BY dt) q
                ON t.dt >= q.dt WHERE t.dt - q.dt <= INTERVAL '100 milliseconds'""");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void windowJoins(boolean includesPrevailing) {
        String aggregates = "SELECT t.id, count(q.bid), min(q.bid), max(q.ofr), sum(q.bidsiz), avg(q.bid) FROM ";
        check(
                aggregates + SOME_TRADES + " WINDOW JOIN quotes q ON t.ex = q.ex"
                        + " RANGE BETWEEN INTERVAL '2 seconds' PRECEDING AND INTERVAL '1 second' FOLLOWING"
                        + (includesPrevailing ? " INCLUDE PREVAILING" : ""),
                aggregates + """
                        (SELECT t.*, (SELECT arg_max(rowid, (dt, rowid)) FROM quotes
                                      WHERE ex = t.ex AND dt <= t.dt - INTERVAL '2 seconds') AS prevailing FROM %s) t
                        LEFT JOIN quotes q ON t.ex = q.ex AND (%s AND q.rowid = t.prevailing
                          OR q.dt BETWEEN t.dt - INTERVAL '2 seconds' AND t.dt + INTERVAL '1 second')
                        GROUP BY t.id""".formatted(SOME_TRADES, includesPrevailing));
    }

    @Test
    void lastRows() {
        String definition =
                "SELECT ex, dt, bid, ofr FROM quotes WHERE rowid IN (SELECT max(rowid) FROM quotes GROUP BY ex)";
        check("SELECT ex, last(dt), last(bid), last(ofr) FROM quotes", definition);
        check("FROM (SELECT DISTINCT ON (ex) ex, dt, bid, ofr FROM quotes ORDER BY ex, rowid DESC)", definition);
        check(
                "SELECT ex, dt, bid, ofr FROM quotes QUALIFY row_number() OVER (PARTITION BY ex ORDER BY dt DESC, rowid DESC) = 1",
                definition);
    }

    @Test
    void bars() {
        String byRowid = "arg_min(price, rowid), arg_max(price, rowid)";
        for (String bars : List.of(
                "SELECT ex, time_bucket(INTERVAL '5 minutes', dt) AS bar, %s, min(price), max(price), sum(size)"
                        + " FROM trades GROUP BY ex, bar",
                "SELECT side, time_bucket(INTERVAL '1 minute', timestamp) AS bar, %s, sum(price * amount) / sum(amount)"
                        + " FROM coins GROUP BY side, bar")) {
            check(bars.formatted("first(price), last(price)"), bars.formatted(byRowid));
        }
    }

    @Test
    void hoppingWindows() {
        String aggregates =
                "SELECT side, window_start, count(*), max(price), avg(amount) FROM %s GROUP BY side, window_start";
        check(
                aggregates.formatted("HOP(coins, timestamp, INTERVAL '1 minute', INTERVAL '5 minutes')"),
                aggregates.formatted("(SELECT *, time_bucket(INTERVAL '1 minute', timestamp) - to_minutes(step)"
                        + " AS window_start FROM coins, range(5) steps(step))"));
    }

    @Test
    void windowFunctions() {
        String windows = """
                SELECT rowid, rank() OVER by_time, dense_rank() OVER by_time, sum(size) OVER by_time,
                  avg(price) OVER (by_time RANGE BETWEEN INTERVAL '1 minute' PRECEDING AND CURRENT ROW),
                  max(price) OVER (by_time GROUPS BETWEEN 3 PRECEDING AND 1 FOLLOWING),
                  row_number() OVER by_row, lag(price) OVER by_row, min(price) OVER (by_row ROWS 99 PRECEDING)
                FROM trades WINDOW by_time AS (PARTITION BY ex ORDER BY dt), by_row AS (PARTITION BY ex ORDER BY %s)""";
        check(windows.formatted("dt"), windows.formatted("dt, rowid"));
    }
}
