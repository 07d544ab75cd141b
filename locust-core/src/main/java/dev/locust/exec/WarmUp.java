package dev.locust.exec;

import dev.locust.batch.Batch;
import dev.locust.kernel.Codes;
import dev.locust.kernel.Comparisons;
import dev.locust.kernel.FewGroups;
import dev.locust.runtime.WorkerPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Runs the vector kernels until the JIT has compiled them; before that they are slower than scalar loops. */
public final class WarmUp {
    private static final int ROUNDS = 2000;

    private WarmUp() {}

    public static void start(WorkerPool workers) {
        int[] ids = IntStream.range(0, Batch.SIZE).map(i -> i % 10).toArray();
        int[] out = new int[Batch.SIZE];
        long[] bits = new long[Batch.WORDS];
        AtomicInteger round = new AtomicInteger();
        workers.submit(() -> {
            Comparisons.inRange(ids, Batch.SIZE, 2, 5, bits);
            Codes.combine(ids, 3, ids, 1, 0, Batch.SIZE, out);
            Codes.divide(ids, 1, 0, 3, Batch.SIZE, out);
            FewGroups.count(ids, Batch.SIZE, 10, out);
            FewGroups.sum(ids, ids, Batch.SIZE, 10, bits);
            return round.incrementAndGet() < ROUNDS;
        });
    }
}
