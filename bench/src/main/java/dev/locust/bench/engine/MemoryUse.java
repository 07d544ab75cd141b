package dev.locust.bench.engine;

import dev.locust.api.Result;
import dev.locust.api.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * What Locust charges to its budget for a statement on files. The JVM's garbage is not in it.
 *
 * @param extraBytes the highest sample, less the finished table
 */
public record MemoryUse(long tableBytes, long extraBytes) {
    private static final Duration SAMPLE_INTERVAL = Duration.ofMillis(1);

    /** Sampling slows the statement, so this is a run of its own. */
    public static MemoryUse of(String sql, Map<String, Path> files, int threads) {
        LocustEngine locust = new LocustEngine(threads);
        try (Engine engine = new FileEngine(locust, files, FileEngine::quote)) {
            long peakBytes = peakBytes(locust, () -> engine.run(engine.translate(sql)));
            return new MemoryUse(locust.sizeBytes(), Math.max(0, peakBytes - locust.sizeBytes()));
        }
    }

    /** The highest sample of all that the database holds during the work. The true peak is no lower. */
    public static long peakBytes(LocustEngine locust, Runnable work) {
        return peakBytes(locust, SAMPLE_INTERVAL, work);
    }

    /** With samples so far apart, and one at the end. */
    public static long peakBytes(LocustEngine locust, Duration interval, Runnable work) {
        try (Session observer = locust.newSession()) {
            CompletableFuture<Void> running = CompletableFuture.runAsync(work);
            long peakBytes = 0;
            while (!running.isDone()) {
                peakBytes = Math.max(peakBytes, usedBytes(observer));
                LockSupport.parkNanos(interval.toNanos());
            }
            running.join();
            return Math.max(peakBytes, usedBytes(observer));
        }
    }

    private static long usedBytes(Session session) {
        try (Result result = session.execute("SELECT used_bytes FROM system.memory")) {
            result.next();
            return result.getLong(0);
        }
    }
}
