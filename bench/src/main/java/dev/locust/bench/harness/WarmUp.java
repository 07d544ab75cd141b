package dev.locust.bench.harness;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/**
 * Repeats a mix of queries until timing it is fair. While the JIT compiles, it takes a core from the workers, and a mix
 * that uses much of the engine keeps it busy for longer than any fixed time that suits a small one.
 */
final class WarmUp {
    /** How many times the minimum a warm-up may last. */
    private static final int MAX_STRETCH = 6;

    private static final int CHECKS_PER_MINIMUM = 4;
    /** The share of the time that an idle JIT may still use. */
    private static final double IDLE_SHARE = 0.05;

    private static final CompilationMXBean JIT = ManagementFactory.getCompilationMXBean();

    private WarmUp() {}

    /** Runs the mix at least once and for the minimum, and on until the JIT is idle. Returns how long that took. */
    static Duration run(Runnable mix, Duration minimum) {
        long start = System.nanoTime();
        boolean compiling = repeat(mix, minimum);
        while (compiling && System.nanoTime() - start < MAX_STRETCH * minimum.toNanos()) {
            compiling = repeat(mix, minimum.dividedBy(CHECKS_PER_MINIMUM));
        }
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Whether the JIT was busy meanwhile. */
    private static boolean repeat(Runnable mix, Duration time) {
        long start = System.nanoTime();
        long compiledMillis = JIT.getTotalCompilationTime();
        do {
            mix.run();
        } while (System.nanoTime() - start < time.toNanos());
        return (JIT.getTotalCompilationTime() - compiledMillis) * 1e6 > IDLE_SHARE * (System.nanoTime() - start);
    }
}
