package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RankingKernelTest {
    @Test
    void countsTheValuesBelowALimit() {
        Random random = new Random(3);
        for (int trial = 0; trial < 1_000; trial++) {
            long[] values = random.longs(Ranking.SPAN + 5).toArray();
            int from = random.nextInt(6);
            long limit = values[random.nextInt(values.length)];
            long expected = Arrays.stream(values, from, from + Ranking.SPAN)
                    .filter(value -> value < limit)
                    .count();
            assertThat(Ranking.countBelow(values, from, limit)).isEqualTo(expected);
            assertThat(Ranking.countBelowScalar(values, from, limit)).isEqualTo(expected);
        }
    }
}
