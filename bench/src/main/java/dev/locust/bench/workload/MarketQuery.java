package dev.locust.bench.workload;

import dev.locust.bench.harness.Query;
import dev.locust.bench.harness.Target;

/**
 * A query on quotes and trades, and its target on rows in time order.
 *
 * @param query where it needs one, with a spelling for each peer
 */
record MarketQuery(Query query, Target target) {
    /** The same on shuffled rows, where it should be no slower than DuckDB. */
    MarketQuery shuffled() {
        return new MarketQuery(query.withSuffix("-s"), target.equals(Target.NONE) ? Target.NONE : new Target.Ratio(1));
    }
}
