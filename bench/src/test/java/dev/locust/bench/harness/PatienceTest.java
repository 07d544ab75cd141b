package dev.locust.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.bench.engine.Answer;
import dev.locust.bench.engine.Engine;
import dev.locust.bench.harness.Comparison.Timing;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PatienceTest {
    private static final class Counting implements Engine {
        int runs;

        @Override
        public String mode() {
            return "memory";
        }

        @Override
        public String translate(String sql) {
            return sql;
        }

        @Override
        public Answer run(String sql) {
            runs++;
            return new Answer(List.of(), List.of());
        }

        @Override
        public void close() {}
    }

    private final Counting first = new Counting();
    private final Counting last = new Counting();
    private final List<Runs> modes = Stream.of(first, last)
            .map(engine -> new Runs("Peer", engine, List.of(new Query("1", "SELECT 1"))))
            .toList();

    private List<Optional<Timing>> race(Patience patience) {
        patience.runFirst(List.of(modes), 1);
        modes.forEach(Runs::warmUp);
        modes.forEach(Runs::runTimed);
        return modes.stream().map(runs -> runs.timing(0)).toList();
    }

    @Test
    void aQuickQueryRunsInEveryModeAndRound() {
        assertThat(race(Patience.ENDLESS)).allMatch(Optional::isPresent);
        assertThat(List.of(first.runs, last.runs)).containsExactly(3, 3);
    }

    @Test
    void aSlowQueryRunsInOneModeWithNoFurtherWarmUp() {
        assertThat(race(new Patience(Duration.ofNanos(-1))))
                .map(Optional::isPresent)
                .containsExactly(false, true);
        assertThat(List.of(first.runs, last.runs)).containsExactly(0, 2);
    }
}
