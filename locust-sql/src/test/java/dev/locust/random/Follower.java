package dev.locust.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.api.Session;
import dev.locust.api.Subscription;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A subscriber that adds up a view's changes. */
final class Follower implements AutoCloseable {
    private final Session session;
    private final Subscription changes;
    private final Map<List<String>, Long> weights = new HashMap<>();
    private long version = -1;

    Follower(Database database, String view) {
        session = database.session();
        changes = session.subscribe(view);
    }

    /** How often each row occurs after all the commits so far. */
    Map<List<String>, Long> weights() {
        for (Subscription.Step step = changes.advance(Duration.ZERO);
                step != Subscription.Step.IDLE;
                step = changes.advance(Duration.ZERO)) {
            if (step == Subscription.Step.ROW) {
                addRow();
            } else {
                assertThat(changes.version()).as("the next version").isGreaterThan(version);
                assertThat(weights.values().stream().filter(weight -> weight < 0))
                        .as("weights below zero")
                        .isEmpty();
                version = changes.version();
            }
        }
        return weights;
    }

    private void addRow() {
        List<String> row = IntStream.range(
                        Subscription.FIRST_VIEW_COLUMN, changes.columns().size())
                .mapToObj(changes::getString)
                .toList();
        weights.merge(
                row,
                changes.getLong(Subscription.WEIGHT_COLUMN),
                (sum, weight) -> sum + weight == 0 ? null : sum + weight);
    }

    @Override
    public void close() {
        session.close();
    }
}
