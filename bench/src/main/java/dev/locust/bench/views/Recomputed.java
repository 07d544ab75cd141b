package dev.locust.bench.views;

import dev.locust.bench.engine.Answer;
import dev.locust.bench.engine.DuckDb;
import dev.locust.bench.engine.Engine;
import dev.locust.bench.engine.GrowingEngine;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Query;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One query that DuckDB runs again after commits.
 *
 * @param reference its answer on the full tables; under a LIMIT, far more rows than that
 */
record Recomputed(Latencies small, Latencies single, Answer reference) {
    /**
     * All queries share one pass through the schedule, since a table costs DuckDB nothing in a query that does not read
     * it. A query's time is that of the commit plus its own.
     *
     * @param samples how many commits of each size and table are followed by the queries
     */
    static List<Recomputed> run(List<Query> queries, Schedule schedule, GrowingEngine duckDb, int samples) {
        try (Feeds feeds = new Feeds(duckDb, schedule)) {
            schedule.bulk().forEach(feeds::commit);
            queries.forEach(query -> duckDb.run(query.sql()));
            Pass pass = new Pass(queries, schedule, duckDb, feeds, samples);
            List<Latencies> small = pass.time(schedule.small());
            List<Latencies> single = pass.time(schedule.single());
            return IntStream.range(0, queries.size())
                    .mapToObj(index -> new Recomputed(
                            small.get(index),
                            single.get(index),
                            Harness.referenceFrom(DuckDb.NAME, duckDb, queries.get(index))))
                    .toList();
        }
    }

    private record Pass(List<Query> queries, Schedule schedule, Engine duckDb, Feeds feeds, int samples) {
        List<Latencies> time(List<Commit> commits) {
            List<Latencies> latencies =
                    queries.stream().map(_ -> new Latencies()).toList();
            Set<Commit> sampled = sample(commits);
            for (Commit commit : commits) {
                double commitMillis = Latencies.millisOf(() -> feeds.commit(commit));
                for (int index = 0; index < queries.size(); index++) {
                    Query query = queries.get(index);
                    if (sampled.contains(commit) && schedule.reads(query, commit.table())) {
                        latencies
                                .get(index)
                                .add(commit.table(), commitMillis + Latencies.millisOf(() -> duckDb.run(query.sql())));
                    }
                }
            }
            return latencies;
        }

        /** Spread evenly over each table's turns. */
        private Set<Commit> sample(List<Commit> commits) {
            Set<Commit> sampled = new HashSet<>();
            for (List<Commit> turns : commits.stream()
                    .collect(Collectors.groupingBy(Commit::table))
                    .values()) {
                for (int sample = 0; sample < samples; sample++) {
                    sampled.add(turns.get((2 * sample + 1) * turns.size() / (2 * samples)));
                }
            }
            return sampled;
        }
    }
}
