package dev.locust.bench.views;

import dev.locust.bench.harness.Query;
import java.util.Optional;

/** What was measured of one query at one scale. */
record Outcome(Query query, Maintained locust, Optional<Recomputed> duckDb) {}
