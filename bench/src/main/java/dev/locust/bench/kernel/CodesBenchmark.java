package dev.locust.bench.kernel;

import dev.locust.batch.Batch;
import dev.locust.kernel.Codes;
import dev.locust.kernel.Comparisons;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;

/** The kernels that test and compute codes. */
public class CodesBenchmark extends BatchBenchmark {
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] codes = random.ints(Batch.SIZE, 0, Batch.SIZE).toArray();
    private final long[] bitmap = random.longs(Batch.WORDS).toArray();
    private final int[] out = new int[Batch.SIZE];

    @Benchmark
    public void inRange() {
        for (int batch = 0; batch < BATCHES; batch++) {
            Comparisons.inRange(codes, Batch.SIZE, batch, 500, bitmap);
        }
    }

    @Benchmark
    public void combine() {
        for (int batch = 0; batch < BATCHES; batch++) {
            Codes.combine(codes, batch, codes, batch + 1, batch, Batch.SIZE, out);
        }
    }

    @Benchmark
    public void divide() {
        for (int batch = 0; batch < BATCHES; batch++) {
            Codes.divide(codes, batch, batch, 1000 + batch, Batch.SIZE, out);
        }
    }

    @Benchmark
    public void replace() {
        for (int batch = 0; batch < BATCHES; batch++) {
            Codes.replace(codes, bitmap, batch, Batch.SIZE, out);
        }
    }

    @Benchmark
    public void gather() {
        for (int batch = 0; batch < BATCHES; batch++) {
            Codes.gather(codes, codes, Batch.SIZE, out);
        }
    }
}
