package dev.locust.bench.workload;

import dev.locust.bench.data.CoinTrades;
import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.engine.FileEngine;
import dev.locust.bench.harness.Comparison;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Settings;
import dev.locust.bench.harness.Target;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The statement in {@code examples}, straight from a CSV file with as many trades as the workload has rows. */
record WorkedExample(DuckDb writer, Path examples) {
    static final String ID = "example";

    private static final String TOTALS = "SELECT count(*), min(time), max(time), count(ratio_5m), sum(ratio_5m),"
            + " count(ratio_15m), sum(ratio_15m), count(ratio_60m), sum(ratio_60m) FROM ";

    void run(Harness harness, Report report) {
        Settings settings = harness.settings();
        harness.log()
                .printf("Finding or writing %s as CSV%n", Report.rows(settings.rows()))
                .flush();
        Path file = Objects.requireNonNull(
                writer.export(new CoinTrades(settings.rows()), List.of("csv")).get("csv"));
        String sql = TOTALS + "(" + statement().replace("'trades.csv'", FileEngine.quote(file)) + ") AS ratios";
        Query query = Query.standard(ID, sql)
                .titled("The worked example")
                .spelled(DuckDb.NAME, sql.replace(" / ", " // ").replace("to_timestamp(", "make_timestamp(1000000 * "));
        Comparison times = harness.compare(Map.of(), List.of(query), settings.peers());
        report.add("From CSV", times);
        report.add(Target.judge("From CSV: target", times, List.of(new Target.Ratio(1))));
    }

    private String statement() {
        try {
            return Files.readString(examples.resolve("price-ratio.sql")).replaceFirst(";\\s*$", "");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the worked example in " + examples, e);
        }
    }
}
