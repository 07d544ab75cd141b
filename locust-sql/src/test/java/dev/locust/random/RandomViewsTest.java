package dev.locust.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.api.Database;
import dev.locust.error.LocustException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Materialized views of every construct that can be maintained, checked after each of many random steps: writes,
 * refused writes, expiry, compaction, restarts, and views that come and go.
 *
 * <p>{@code -Dlocust.seed=N} is the first seed, and {@code -Dlocust.seeds=N} says how many.
 */
class RandomViewsTest {
    private static final long FIRST_SEED = Long.getLong("locust.seed", 0);
    private static final long SEEDS = Long.getLong("locust.seeds", 4);
    private static final List<String> TABLES = List.of("a", "b", "expiring");

    /** The seeds take the constructs in turn, so that any three in a row have them all. */
    private static final int CONSTRUCTS_PER_SEED = Math.ceilDiv(ViewQueries.Construct.values().length, 3);

    /** The seeds take these in turn too. The last makes changes of more than a batch. */
    private static final List<Integer> KEY_COUNTS = List.of(4, 8, 30, 1100);

    @TempDir
    Path directory;

    @TestFactory
    Stream<DynamicTest> viewsEqualTheirQueries() {
        return LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> new Script(seed, directory).play()));
    }

    private static final class Script {
        private final long seed;
        private final Dice dice;
        private final int keyCount;
        private final ViewQueries queries;
        private final ViewWrites writes;
        private final ViewTrial trial;
        private final List<ViewQueries.Input> inputs = new ArrayList<>();
        private volatile Instant now = Instant.parse("2024-03-10T00:00:00Z");
        private int viewCount;

        Script(long seed, Path directory) {
            InstantSource clock = () -> now;
            this.seed = seed;
            dice = new Dice(seed);
            keyCount = KEY_COUNTS.get(Math.floorMod(seed, KEY_COUNTS.size()));
            queries = new ViewQueries(dice);
            writes = new ViewWrites(dice, keyCount, directory.resolve("rows.csv"), clock);
            Database.Builder settings = Database.builder()
                    .clock(clock.withZone(ZoneOffset.UTC))
                    .partitionSize(dice.oneOf(keyCount / 2 + 3, 1 << 20));
            trial = new ViewTrial(settings, directory.resolve("db" + seed), dice);
        }

        void play() {
            try (trial) {
                trial.play(seed, () -> {
                    setUp();
                    for (int step = keyCount > 1000 ? 10 : 30; step > 0; step--) {
                        trial.check();
                        step(dice.pick(TABLES));
                    }
                    trial.restartIfDurable();
                    trial.check();
                    assertThat(trial.shareWithRows())
                            .as("the share of views with rows")
                            .isGreaterThan(0.1);
                });
            }
        }

        private void setUp() {
            trial.run("CREATE TABLE a (" + ViewQueries.COLUMNS + ")");
            trial.run("CREATE TABLE b (" + ViewQueries.COLUMNS + ")" + dice.oneOf("", " ORDER BY (g, k)"));
            trial.run("CREATE TABLE expiring (%s) PARTITION BY day(ts) TTL INTERVAL '%d hours'"
                    .formatted(ViewQueries.COLUMNS, ViewWrites.LATE_HOURS));
            TABLES.forEach(table -> inputs.add(new ViewQueries.Input(table, 0)));
            TABLES.stream().filter(_ -> dice.oneIn(2)).forEach(table -> trial.run(writes.many(table)));
            ViewQueries.Construct[] all = ViewQueries.Construct.values();
            for (int turn = 0; turn < CONSTRUCTS_PER_SEED; turn++) {
                createView(all[Math.floorMod(seed * CONSTRUCTS_PER_SEED + turn, all.length)]);
            }
            TABLES.forEach(table -> trial.run(writes.many(table)));
        }

        private void step(String table) {
            switch (dice.below(20)) {
                case 0 -> createView(dice.oneOf(ViewQueries.Construct.values()));
                case 1 -> replaceNewestView();
                case 2 -> trial.expireAndCompact();
                case 3 -> expire();
                case 4 -> trial.restartIfDurable();
                case 5, 6 -> refuseWrite(table);
                default -> write(table);
            }
        }

        /** Tables are kept near their size, so that joins stay small and views have rows. */
        private void write(String table) {
            long rows = trial.count(table);
            trial.run(
                    rows == 0 && dice.oneIn(2)
                            ? writes.many(table)
                            : rows > 2L * keyCount + 20 ? writes.halve(table) : writes.any(table));
        }

        private void expire() {
            now = now.plus(Duration.ofHours(dice.oneOf(24, 24, 100)));
            trial.expireAndCompact();
            Instant oldest = now.minus(Duration.ofHours(ViewWrites.LATE_HOURS)).truncatedTo(ChronoUnit.DAYS);
            assertThat(trial.count("expiring WHERE ts < '" + oldest + "'"))
                    .as("expired rows")
                    .isZero();
        }

        private void createView(ViewQueries.Construct construct) {
            String name = "view" + ++viewCount;
            ViewQueries.Input input = queries.draw(construct, dice.oneOf(0, 1, 1, 2), inputs);
            if (dice.oneIn(5)) {
                trial.create(name, queries.sumsOf(input));
            } else {
                trial.create(name, ViewQueries.rowsOf(input));
                inputs.add(new ViewQueries.Input(name, input.growths()));
            }
        }

        /** No other view reads the newest. */
        private void replaceNewestView() {
            String name = trial.views().getLast();
            trial.drop(name);
            inputs.removeIf(input -> input.sql().equals(name));
            trial.check();
            createView(dice.oneOf(ViewQueries.Construct.values()));
        }

        /** The guard is the newest view and fails above its grouping, so much state has changed by then. */
        private void refuseWrite(String table) {
            trial.run(writes.many(table));
            String guard =
                    "SELECT g, 1000 / (max(v) - %d) AS c1 FROM %s GROUP BY g".formatted(ViewWrites.POISON, table);
            trial.create("guard", ViewQueries.query(guard, 2, Kind.TEXT, Kind.BIGINT));
            Map<List<String>, Long> before = trial.weightsOf(table);
            assertThatThrownBy(() -> trial.run(writes.poisoned(table)))
                    .isInstanceOf(LocustException.class)
                    .hasMessageContainingAll("division by zero", "guard");
            assertThat(trial.weightsOf(table))
                    .as("%s after a refused write", table)
                    .isEqualTo(before);
            trial.check();
            trial.run(writes.halve(table));
            trial.check();
            trial.drop("guard");
        }
    }
}
