package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonsKernelTest {
    private static final long[] EDGES = {
        Long.MIN_VALUE, Integer.MIN_VALUE, -1, 0, 1, 7, Integer.MAX_VALUE, Long.MAX_VALUE
    };

    private final SplittableRandom random = new SplittableRandom(1);

    private long draw() {
        return random.nextInt(3) == 0 ? EDGES[random.nextInt(EDGES.length)] : random.nextLong() >> random.nextInt(64);
    }

    private long[] longs() {
        return LongStream.generate(this::draw).limit(1024).toArray();
    }

    private static void assertBits(int count, IntPredicate expected, Consumer<long[]> kernel, Consumer<long[]> twin) {
        for (Consumer<long[]> each : List.of(kernel, twin)) {
            long[] bits = new long[16];
            Arrays.fill(bits, 0x5555_5555_5555_5555L);
            each.accept(bits);
            assertThat(IntStream.range(0, count).filter(row -> Bitmaps.get(bits, row) != expected.test(row)))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 63, 64, 65, 1000, 1024})
    void rangeTestsAgree(int count) {
        for (int round = 0; round < 40; round++) {
            long[] longs = longs();
            int[] ints = Arrays.stream(longs).mapToInt(value -> (int) value).toArray();
            long min = Math.min(longs[0], longs[1]);
            long max = Math.max(longs[0], longs[1]);
            assertBits(
                    count,
                    row -> longs[row] >= min && longs[row] <= max,
                    out -> Comparisons.inRange(longs, count, min, max, out),
                    out -> Comparisons.inRangeScalar(longs, count, min, max, out));
            int low = Math.min(ints[0], ints[1]);
            int high = Math.max(ints[0], ints[1]);
            assertBits(
                    count,
                    row -> ints[row] >= low && ints[row] <= high,
                    out -> Comparisons.inRange(ints, count, low, high, out),
                    out -> Comparisons.inRangeScalar(ints, count, low, high, out));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 63, 64, 65, 1000, 1024})
    void comparisonsOfTwoVectorsAgree(int count) {
        long[] left = longs();
        long[] right = longs();
        assertBits(
                count,
                row -> left[row] < right[row],
                out -> Comparisons.less(left, right, count, out),
                out -> Comparisons.lessScalar(left, right, count, out));
        assertBits(
                count,
                row -> left[row] == right[row],
                out -> Comparisons.equal(left, right, count, out),
                out -> Comparisons.equalScalar(left, right, count, out));
    }
}
