package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodesKernelTest {
    private final SplittableRandom random = new SplittableRandom(2);

    private static void assertCodes(
            int count, IntUnaryOperator expected, Consumer<int[]> kernel, Consumer<int[]> twin) {
        for (Consumer<int[]> each : List.of(kernel, twin)) {
            int[] out = new int[1024];
            each.accept(out);
            assertThat(Arrays.copyOf(out, count))
                    .isEqualTo(IntStream.range(0, count).map(expected).toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 17, 1000, 1024})
    void combines(int count) {
        int[] left = random.ints(1024).toArray();
        int[] right = random.ints(1024).toArray();
        assertCodes(
                count,
                i -> left[i] * 7 - right[i] * 3 + 11,
                out -> Codes.combine(left, 7, right, -3, 11, count, out),
                out -> Codes.combineScalar(left, 7, right, -3, 11, count, out));
    }

    @Test
    void dividesExactlyAroundEveryKindOfMultiple() {
        for (int round = 0; round < 300; round++) {
            int power = 1 << random.nextInt(31);
            int divisor = Math.max(
                    1, round % 2 == 0 ? power + random.nextInt(-1, 2) : random.nextInt(Integer.MAX_VALUE) / power);
            int largest = Integer.MAX_VALUE >> (round % 3 == 0 ? 0 : random.nextInt(31));
            int[] codes = random.ints(1024, 0, largest)
                    .map(n -> Math.max(0, n / divisor * divisor - (n & 1)))
                    .toArray();
            codes[0] = largest;
            assertCodes(
                    1024,
                    i -> codes[i] / divisor,
                    out -> Codes.divide(codes, 1, 0, divisor, 1024, out),
                    out -> Codes.divideScalar(codes, 1, 0, divisor, 1024, out));
        }
        int[] small = random.ints(1024, 0, 1000).toArray();
        assertCodes(
                999,
                i -> (small[i] * 5 + 3) / 7,
                out -> Codes.divide(small, 5, 3, 7, 999, out),
                out -> Codes.divideScalar(small, 5, 3, 7, 999, out));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 17, 1000, 1024})
    void replaces(int count) {
        int[] codes = random.ints(1024).toArray();
        long[] bitmap = random.longs(16).toArray();
        assertCodes(
                count,
                i -> Bitmaps.get(bitmap, i) ? 42 : codes[i],
                out -> Codes.replace(codes, bitmap, 42, count, out),
                out -> Codes.replaceScalar(codes, bitmap, 42, count, out));
    }
}
