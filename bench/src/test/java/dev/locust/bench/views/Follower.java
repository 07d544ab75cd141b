package dev.locust.bench.views;

import dev.locust.api.Session;
import dev.locust.api.Subscription;
import dev.locust.bench.engine.LocustEngine;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A subscriber that adds up a view's changes. */
final class Follower implements AutoCloseable {
    private final Session session;
    private final Subscription changes;
    private final Map<List<Object>, Long> weights = new HashMap<>();

    Follower(LocustEngine locust, String view) {
        session = locust.newSession();
        changes = session.subscribe(view);
    }

    /** How often each row occurs after all the commits so far. */
    Map<List<Object>, Long> weights() {
        for (Subscription.Step step = changes.advance(Duration.ZERO);
                step != Subscription.Step.IDLE;
                step = changes.advance(Duration.ZERO)) {
            if (step == Subscription.Step.ROW) {
                List<Object> row = IntStream.range(
                                Subscription.FIRST_VIEW_COLUMN,
                                changes.columns().size())
                        .mapToObj(changes::getObject)
                        .toList();
                weights.merge(
                        row,
                        changes.getLong(Subscription.WEIGHT_COLUMN),
                        (sum, weight) -> sum + weight == 0 ? null : sum + weight);
            }
        }
        return weights;
    }

    @Override
    public void close() {
        session.close();
    }
}
