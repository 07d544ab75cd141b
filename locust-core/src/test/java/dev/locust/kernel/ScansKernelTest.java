package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.type.OrderKeys;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;

class ScansKernelTest {
    private final Random random = new Random(1);

    private interface Scan {
        void run(long[] words, int count, boolean backward);
    }

    @Test
    void bothKernelsScanInEitherDirection() {
        for (int round = 0; round < 300; round++) {
            long[] longs = random.longs(100).toArray();
            // Whole numbers add up alike in any order.
            long[] doubles = Arrays.stream(longs)
                    .map(value -> Double.doubleToLongBits((double) (value >> 30)))
                    .toArray();
            check(longs, Math::max, Scans::max, Scans::maxScalar);
            check(longs, Long::sum, Scans::sum, Scans::sumScalar);
            check(
                    doubles,
                    (left, right) ->
                            Double.doubleToLongBits(Double.longBitsToDouble(left) + Double.longBitsToDouble(right)),
                    Scans::sumDoubles,
                    Scans::sumDoublesScalar);
        }
    }

    private void check(long[] words, LongBinaryOperator operator, Scan... scans) {
        int count = Scans.STEP * random.nextInt(words.length / Scans.STEP);
        boolean backward = random.nextBoolean();
        long[] expected = words.clone();
        for (int i = 0; i < count; i++) {
            expected[i] = Arrays.stream(words, backward ? i : 0, backward ? count : i + 1)
                    .reduce(operator)
                    .orElseThrow();
        }
        for (Scan scan : scans) {
            long[] actual = words.clone();
            scan.run(actual, count, backward);
            assertThat(actual).isEqualTo(expected);
        }
    }

    @Test
    void loadsWriteExactlyTheStretch() {
        long[] longs = random.longs(60).toArray();
        double[] doubles = random.doubles(60, -9, 9).toArray();
        for (int count = 0; count < 50; count++) {
            long flip = -random.nextInt(2);
            long[][] expected = new long[3][60];
            for (int i = 0; i < count; i++) {
                expected[0][1 + i] = longs[3 + i] ^ flip;
                expected[1][1 + i] = Double.doubleToLongBits(doubles[3 + i]) ^ flip;
                expected[2][1 + i] = OrderKeys.ofDouble(doubles[3 + i]) ^ flip;
            }
            long[][] actual = new long[3][60];
            Scans.load(longs, 3, count, flip, actual[0], 1);
            Scans.load(doubles, 3, count, false, flip, actual[1], 1);
            Scans.load(doubles, 3, count, true, flip, actual[2], 1);
            assertThat(actual).isDeepEqualTo(expected);
        }
    }
}
