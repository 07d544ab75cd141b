package dev.locust.bench.workload;

import dev.locust.bench.engine.Answer;
import dev.locust.bench.engine.Engine;
import dev.locust.bench.engine.LocustEngine;
import dev.locust.bench.engine.WithYardstick;
import dev.locust.bench.harness.Comparison;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Asks whether queries keep their speed once the JVM has run many others, which can make the JIT throw away code that it
 * had fitted to a few types and branches.
 */
final class Endurance {
    static final String ID = "varied";

    private static final int QUERY_COUNT = 200;
    /** Locust alone is quick, and a small difference needs more runs to show. */
    private static final int RUNS_FACTOR = 3;

    private static final String MEAN_LIMIT = "1.1";
    private static final String QUERY_LIMIT = "1.5";

    private static final Query YARDSTICK = new Query("A fixed loop", WithYardstick.LOOP);

    private Endurance() {}

    /** On the rides that Locust holds. The answers afterwards must be the ones before. */
    static Section measure(Harness harness, LocustEngine locust, List<Query> measured) {
        List<Query> queries =
                Stream.concat(measured.stream(), Stream.of(YARDSTICK)).toList();
        Engine engine = new WithYardstick(locust, harness.settings().threads());
        Map<Query, Answer> answers = new HashMap<>();
        queries.forEach(query -> answers.put(query, Harness.referenceFrom("Locust", engine, query)));
        List<Harness.Subject> subject =
                List.of(new Harness.Subject("Locust", engine, query -> Objects.requireNonNull(answers.get(query))));
        Harness longer = harness.withRuns(RUNS_FACTOR * harness.settings().runs());

        Comparison before = longer.timeInTurns(subject, queries).getFirst();
        VariedQueries varied = new VariedQueries(harness.settings().rows());
        varied.tables().forEach(locust::run);
        harness.logged(
                "Running " + QUERY_COUNT + " varied queries",
                () -> varied.generate(QUERY_COUNT).stream()
                        .mapToInt(sql -> locust.run(sql).rows().size())
                        .sum());
        return section(before, longer.timeInTurns(subject, queries).getFirst());
    }

    /** The last query of both is the yardstick. */
    private static Section section(Comparison before, Comparison after) {
        int count = before.queries().size() - 1;
        double drift = after.locust().medianMillis(count) / before.locust().medianMillis(count);
        List<Comparison.Timing> later = after.locust().timings();
        List<List<Object>> rows = new ArrayList<>();
        for (int query = 0; query < count; query++) {
            rows.add(row(
                    before.queries().get(query).id(),
                    before.locust().medianMillis(query),
                    later.get(query).firstMillis(),
                    later.get(query).medianMillis(),
                    drift,
                    QUERY_LIMIT));
        }
        rows.add(row(
                "Geometric mean",
                Comparison.geometricMean(count, before.locust()::medianMillis),
                Comparison.geometricMean(count, query -> later.get(query).firstMillis()),
                Comparison.geometricMean(count, after.locust()::medianMillis),
                drift,
                MEAN_LIMIT));
        rows.add(List.of(
                YARDSTICK.id(),
                before.locust().medianMillis(count),
                later.get(count).firstMillis(),
                later.get(count).medianMillis(),
                drift,
                "",
                ""));
        return new Section(
                "Locust after " + QUERY_COUNT + " varied queries",
                List.of(
                        "Id",
                        "Before, ms",
                        "First run after, ms",
                        "After, ms",
                        "After / before",
                        "Over the loop's",
                        "Target"),
                rows);
    }

    private static List<Object> row(
            String label, double before, double first, double after, double drift, String limit) {
        double ratio = after / before;
        return List.of(label, before, first, after, ratio, ratio / drift, Target.atMost(limit, ratio / drift));
    }
}
