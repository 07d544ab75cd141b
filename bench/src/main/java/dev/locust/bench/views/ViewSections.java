package dev.locust.bench.views;

import dev.locust.bench.harness.Comparison;
import dev.locust.bench.harness.Report;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** The tables of the report, with their targets. */
final class ViewSections {
    /** Differential dataflow on one worker with commits of 100,000, in millions of rows a second, by query. */
    private static final List<Double> PUBLISHED_RATES = List.of(
            7.59, 3.30, 8.25, 5.99, 3.58, 36.54, 5.55, 2.60, 1.81, 3.20, 2.67, 13.08, 0.75, 17.06, 13.11, 2.04, 2.28,
            2.43, 26.18, 9.88, 1.52, 1.66);

    private static final String MEAN = "Geometric mean";
    private static final int MEAN_SPEED_UP = 20;
    private static final int MOST_GROWTH = 2;

    private ViewSections() {}

    static Section rates(List<Outcome> outcomes, Maintained.Bulk withoutView) {
        List<List<Object>> rows = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            Maintained.Bulk bulk = outcome.locust().bulk();
            String target = "1, " + Target.verdict(bulk.millionRowsPerSecond() > 1);
            rows.add(rateRow(outcome.query().id(), outcome.query(), bulk, target, publishedRate(outcome)));
        }
        double rate = mean(outcomes, outcome -> outcome.locust().bulk().millionRowsPerSecond());
        rows.add(List.of("", MEAN, "", rate, "", mean(outcomes, ViewSections::publishedRate), "", ""));
        rows.add(rateRow("", "All tables, no view", withoutView, "", ""));
        return new Section(
                "Commits of " + Report.rows(Schedule.BULK_ROWS),
                List.of(
                        "Id",
                        "Query",
                        "Million rows",
                        "Million rows a second",
                        "Target",
                        "Differential dataflow, published, other hardware",
                        "Peak MB",
                        "Tables, MB"),
                rows);
    }

    private static List<Object> rateRow(
            String id, Object title, Maintained.Bulk bulk, String target, Object published) {
        return List.of(
                id,
                title,
                (double) bulk.rowCount() / 1e6,
                bulk.millionRowsPerSecond(),
                target,
                published,
                (double) bulk.peakBytes() / 1e6,
                (double) bulk.tableBytes() / 1e6);
    }

    private static double publishedRate(Outcome outcome) {
        return PUBLISHED_RATES.get(Integer.parseInt(outcome.query().id()) - 1);
    }

    static Section smallCommits(List<Outcome> outcomes, int smallRows) {
        return latencies(
                "A commit of " + Report.rows(smallRows) + " and a read",
                outcomes,
                Maintained::small,
                Recomputed::small,
                true);
    }

    static Section singleRows(List<Outcome> outcomes) {
        return latencies("A commit of one row and a read", outcomes, Maintained::single, Recomputed::single, false);
    }

    private static Section latencies(
            String title,
            List<Outcome> outcomes,
            Function<Maintained, Latencies> ofLocust,
            Function<Recomputed, Latencies> ofDuckDb,
            boolean hasTarget) {
        boolean hasPeer = outcomes.getFirst().duckDb().isPresent();
        ToDoubleFunction<Outcome> own =
                outcome -> ofLocust.apply(outcome.locust()).typicalMillis();
        ToDoubleFunction<Outcome> peer =
                outcome -> ofDuckDb.apply(outcome.duckDb().orElseThrow()).typicalMillis();
        List<String> headings = new ArrayList<>(List.of("Id", "Locust ms", "Its mean", "Slowest table", "Its ms"));
        List<List<Object>> rows = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            Latencies times = ofLocust.apply(outcome.locust());
            String slowest = Collections.max(times.tables(), Comparator.comparingDouble(times::medianMillis));
            List<Object> row = new ArrayList<>(List.of(
                    outcome.query().id(),
                    times.typicalMillis(),
                    times.meanMillis(),
                    slowest,
                    times.medianMillis(slowest)));
            if (hasPeer) {
                row.addAll(peerCells(times.typicalMillis(), peer.applyAsDouble(outcome), 1, hasTarget));
            }
            rows.add(row);
        }
        double means =
                mean(outcomes, outcome -> ofLocust.apply(outcome.locust()).meanMillis());
        List<Object> last = new ArrayList<>(List.of(MEAN, mean(outcomes, own), means, "", ""));
        if (hasPeer) {
            headings.addAll(List.of("DuckDB ms", "DuckDB / Locust"));
            headings.addAll(hasTarget ? List.of("Target") : List.of());
            last.addAll(peerCells(mean(outcomes, own), mean(outcomes, peer), MEAN_SPEED_UP, hasTarget));
        }
        rows.add(last);
        return new Section(title, headings, rows);
    }

    private static List<Object> peerCells(double own, double peer, int target, boolean hasTarget) {
        double ratio = peer / own;
        return hasTarget ? List.of(peer, ratio, target + ", " + Target.verdict(ratio >= target)) : List.of(peer, ratio);
    }

    /** Both sides count only the tables that take turns at the smaller scale. */
    static Section growth(List<Outcome> smaller, List<Outcome> larger, int smallRows) {
        List<List<Object>> rows = new ArrayList<>();
        IntToDoubleFunction before =
                query -> smaller.get(query).locust().small().typicalMillis();
        IntToDoubleFunction after = query -> larger.get(query)
                .locust()
                .small()
                .typicalMillis(smaller.get(query).locust().small().tables());
        for (int query = 0; query < larger.size(); query++) {
            rows.add(
                    growthRow(larger.get(query).query().id(), before.applyAsDouble(query), after.applyAsDouble(query)));
        }
        rows.add(growthRow(
                MEAN, Comparison.geometricMean(larger.size(), before), Comparison.geometricMean(larger.size(), after)));
        return new Section(
                "A commit of " + Report.rows(smallRows) + " and a read, as the tables grow tenfold",
                List.of("Id", "A tenth of the scale, ms", "The full scale, ms", "Ratio", "Target"),
                rows);
    }

    private static List<Object> growthRow(String label, double before, double after) {
        return List.of(
                label,
                before,
                after,
                after / before,
                "under " + MOST_GROWTH + ", " + Target.verdict(after / before < MOST_GROWTH));
    }

    private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
        return Comparison.geometricMean(outcomes.size(), index -> figure.applyAsDouble(outcomes.get(index)));
    }
}
