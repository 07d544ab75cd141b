package dev.locust.bench.kernel;

import dev.locust.batch.Batch;
import dev.locust.kernel.Scatters;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The ways to count and sum by group, on ids where group {@code g} has a share in proportion to 1 / (g + 1)². */
public class SkewedGroupBenchmark extends BatchBenchmark {
    @Param({"4", "10", "200", "8000", "30000"})
    public int groups;

    private int[][] ids = new int[0][];
    private int[] codes = new int[0];
    private int[] counts = new int[0];
    private long[] sums = new long[0];

    @Setup
    public void fill() {
        SplittableRandom random = new SplittableRandom(groups);
        ids = new int[BATCHES][];
        Arrays.setAll(
                ids,
                _ -> random.doubles(Batch.SIZE)
                        .mapToInt(u -> (int) (1 / (1 - u) - 1) % groups)
                        .toArray());
        codes = random.ints(Batch.SIZE, 0, 1 << 14).toArray();
        counts = new int[Integer.highestOneBit(groups) * 2 * Scatters.COPIES];
        sums = new long[counts.length];
    }

    @Benchmark
    public void countDirect() {
        for (int[] batch : ids) {
            Scatters.count(batch, Batch.SIZE, counts);
        }
    }

    @Benchmark
    public void countInterleaved() {
        for (int[] batch : ids) {
            Scatters.countInterleaved(batch, Batch.SIZE, counts);
        }
    }

    @Benchmark
    public void sumDirect() {
        for (int[] batch : ids) {
            Scatters.sum(batch, codes, 1L << 43, Batch.SIZE, sums);
        }
    }

    @Benchmark
    public void sumInterleaved() {
        for (int[] batch : ids) {
            Scatters.sumInterleaved(batch, codes, 1L << 43, Batch.SIZE, sums);
        }
    }
}
