package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.type.OrderKeys;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FoldsKernelTest {
    @Test
    void bothKernelsFoldExactlyTheStretch() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            long[] longs = random.longs(random.nextInt(150)).toArray();
            // Whole numbers add up alike in any order.
            double[] doubles = Arrays.stream(longs)
                    .mapToDouble(value -> (double) (value >> 30))
                    .toArray();
            int from = random.nextInt(longs.length + 1);
            int to = random.nextInt(from, longs.length + 1);
            long flip = -random.nextInt(2);
            assertThat(Folds.max(longs, from, to, flip))
                    .isEqualTo(Folds.maxScalar(longs, from, to, flip))
                    .isEqualTo(Arrays.stream(longs, from, to)
                            .map(value -> value ^ flip)
                            .max()
                            .orElse(Long.MIN_VALUE));
            assertThat(Folds.max(doubles, from, to, flip))
                    .isEqualTo(Folds.maxScalar(doubles, from, to, flip))
                    .isEqualTo(Arrays.stream(doubles, from, to)
                            .mapToLong(value -> OrderKeys.ofDouble(value) ^ flip)
                            .max()
                            .orElse(Long.MIN_VALUE));
            assertThat(Folds.sum(longs, from, to))
                    .isEqualTo(Folds.sumScalar(longs, from, to))
                    .isEqualTo(Arrays.stream(longs, from, to).sum());
            assertThat(Folds.sum(doubles, from, to))
                    .isEqualTo(Folds.sumScalar(doubles, from, to))
                    .isEqualTo(Arrays.stream(doubles, from, to).sum());
        }
    }
}
