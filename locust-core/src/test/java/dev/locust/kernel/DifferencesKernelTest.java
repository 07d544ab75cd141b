package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DifferencesKernelTest {
    @Test
    void bothKernelsFindTheLeastWithinTheStretch() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            int[] left = random.ints(101, 0, Integer.MAX_VALUE).toArray();
            int[] right = random.ints(100, 0, Integer.MAX_VALUE).toArray();
            int shift = random.nextInt(2);
            int from = random.nextInt(right.length + 1);
            int to = random.nextInt(from, right.length + 1);
            assertThat(Differences.least(left, shift, right, from, to))
                    .isEqualTo(Differences.leastScalar(left, shift, right, from, to))
                    .isEqualTo(IntStream.range(from, to)
                            .map(i -> left[i + shift] - right[i])
                            .min()
                            .orElse(Integer.MAX_VALUE));
        }
    }
}
