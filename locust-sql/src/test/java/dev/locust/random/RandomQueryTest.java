package dev.locust.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A short run of what {@code scripts/compare} does at length. {@code -Dlocust.seed=N} is the first seed, and {@code
 * -Dlocust.seeds=N} says how many.
 */
class RandomQueryTest {
    private static final long FIRST_SEED = Long.getLong("locust.seed", 0);
    private static final long SEEDS = Long.getLong("locust.seeds", 55);

    /** Each round of the generators takes the next. The last reaches hashed groups, parallel merges and shared windows. */
    private static final List<Integer> ROWS = List.of(30, 2_500, 3, 300, 90_000);

    @TestFactory
    Stream<DynamicTest> locustAgreesWithDuckDb() {
        return LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
                .mapToObj(RandomQueryTest::plan)
                .map(seed -> DynamicTest.dynamicTest(seed.command(), () -> compare(seed)));
    }

    private static Seed plan(long number) {
        Generator[] generators = Generator.values();
        Generator generator = generators[Math.floorMod(number, generators.length)];
        int rows = ROWS.get(Math.floorMod(number / generators.length, ROWS.size()));
        if (generator == Generator.PARAMETERS || generator == Generator.FILES) {
            return new Seed(number, generator, Math.min(rows, 300), 15);
        }
        if (rows <= 2_500) {
            return new Seed(number, generator, rows, 40);
        }
        return switch (generator) {
            case PLAIN, JOINS -> new Seed(number, generator, rows, 20);
            case FRAMES, TIME -> new Seed(number, generator, rows, 3);
            default -> new Seed(number, generator, 1_000, 20);
        };
    }

    private static void compare(Seed seed) {
        List<String> differences = new ArrayList<>();
        Findings findings = new Findings(differences::add, _ -> {});
        seed.play(findings);
        assertThat(differences)
                .withFailMessage(() -> String.join("\n\n", differences))
                .isEmpty();
        assertThat(findings.compared()).as("%s", findings).isGreaterThan(seed.queries() / 2);
    }
}
