package dev.locust.runtime;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/**
 * Keeps the whole process near the memory limit. The JVM knows nothing of the tables outside its heap, and keeps a heap
 * that has once grown, so this asks for a collection, which shrinks it. That pauses every thread, and so is only for a
 * JVM that runs nothing but Locust.
 */
public final class HeapTrimmer implements AutoCloseable {
    private static final String MIN_FREE = "MinHeapFreeRatio";
    private static final String MAX_FREE = "MaxHeapFreeRatio";
    private static final Duration TICK = Duration.ofMillis(50);
    private static final long IDLE_NANOS = Duration.ofSeconds(30).toNanos();

    /** Less is not worth a pause. */
    private static final long MIN_GAIN_BYTES = 32L << 20;

    /** At most about a tenth of the time goes to trimming. */
    private static final int PAUSES_BETWEEN_TRIMS = 10;

    private final MemoryBudget budget;
    private final Thread thread =
            Thread.ofPlatform().name("locust-heap-trimmer").daemon().unstarted(this::watch);
    private long spareBytesAfterTrim;
    private long peakStoredBytes;
    private long busyNanos = System.nanoTime();

    public HeapTrimmer(MemoryBudget budget) {
        this.budget = budget;
    }

    public void start() {
        thread.start();
    }

    private void watch() {
        try {
            while (true) {
                Thread.sleep(TICK);
                if (isDue()) {
                    long start = System.nanoTime();
                    collectAndShrink();
                    spareBytesAfterTrim = spareBytes();
                    peakStoredBytes = 0;
                    busyNanos = start;
                    Thread.sleep(Duration.ofNanos((System.nanoTime() - start) * PAUSES_BETWEEN_TRIMS));
                }
            }
        } catch (InterruptedException _) {
            // The database has closed.
        }
    }

    /** When the process is over the limit, a good part of the tables has gone, or no large statement has run for long. */
    private boolean isDue() {
        long stored = budget.storedBytes();
        boolean isQuiet = Heap.chargedBytes() < MIN_GAIN_BYTES;
        peakStoredBytes = Math.max(peakStoredBytes, stored);
        busyNanos = isQuiet ? busyNanos : System.nanoTime();
        boolean hasShrunk = peakStoredBytes - stored > Math.max(MIN_GAIN_BYTES, peakStoredBytes / 4);
        boolean isOver = stored + Runtime.getRuntime().totalMemory() > budget.limitBytes();
        boolean isIdle = System.nanoTime() - busyNanos > IDLE_NANOS;
        spareBytesAfterTrim = isQuiet ? Math.min(spareBytesAfterTrim, spareBytes()) : spareBytesAfterTrim;
        return (hasShrunk && isQuiet) || ((isOver || isIdle) && spareBytes() - spareBytesAfterTrim > MIN_GAIN_BYTES);
    }

    /** A heap that was always kept this tight would be collected far more often. */
    private static void collectAndShrink() {
        HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        String min = flags.getVMOption(MIN_FREE).getValue();
        String max = flags.getVMOption(MAX_FREE).getValue();
        flags.setVMOption(MIN_FREE, "0");
        flags.setVMOption(MAX_FREE, "20");
        System.gc();
        flags.setVMOption(MAX_FREE, max);
        flags.setVMOption(MIN_FREE, min);
    }

    private static long spareBytes() {
        return Runtime.getRuntime().totalMemory() - Heap.chargedBytes();
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
