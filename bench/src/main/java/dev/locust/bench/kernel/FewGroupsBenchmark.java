package dev.locust.bench.kernel;

import dev.locust.batch.Batch;
import dev.locust.kernel.FewGroups;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Counting and summing in vector lanes, to set beside {@link SkewedGroupBenchmark}. Skew makes no difference here. */
public class FewGroupsBenchmark extends BatchBenchmark {
    @Param({"4", "10"})
    public int groups;

    private final int[] counts = new int[FewGroups.MAX_GROUPS];
    private final long[] sums = new long[FewGroups.MAX_GROUPS];
    private int[] ids = new int[0];

    @Setup
    public void fill() {
        ids = new SplittableRandom(groups).ints(Batch.SIZE, 0, groups).toArray();
    }

    @Benchmark
    public void count() {
        for (int batch = 0; batch < BATCHES; batch++) {
            FewGroups.count(ids, Batch.SIZE, groups, counts);
        }
    }

    @Benchmark
    public void sum() {
        for (int batch = 0; batch < BATCHES; batch++) {
            FewGroups.sum(ids, ids, Batch.SIZE, groups, sums);
        }
    }
}
