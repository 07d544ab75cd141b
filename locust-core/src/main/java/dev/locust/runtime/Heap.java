package dev.locust.runtime;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.ref.WeakReference;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The Java heap, which all databases share with each other and with the program around them. They stop when two thirds of it are taken, or at a third of what that program leaves free if that is more, so that a heavy statement fails and no other thread does.
 *
 * <p>Only a collection tells the program's objects from garbage. One is asked for when the heap's usage is so high that
 * the answer matters, and then not again for a while.
 */
final class Heap {
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory();

    private static final long RESERVED_BYTES = MAX_BYTES / 16;
    private static final long SMALL_STATEMENT_BYTES = RESERVED_BYTES / 4;

    /** The heap is looked at once for every 2^20 bytes charged. */
    private static final int LOOK_SHIFT = 20;

    /** At most about a twentieth of the time goes to measuring. */
    private static final int PAUSES_BETWEEN_MEASUREMENTS = 20;

    private static final AtomicLong CHARGED_BYTES = new AtomicLong();
    private static long otherBytes;
    private static long measureAfterNanos = System.nanoTime();

    private Heap() {}

    static long limitBytes() {
        return limitBeside(0);
    }

    static long freeBytes() {
        return limitBytes() - chargedBytes();
    }

    static long chargedBytes() {
        return CHARGED_BYTES.get();
    }

    /** Charges for a statement that will then hold so many bytes. A small one may go a little past the limit. */
    static void charge(long change, long statementBytes) {
        long after = CHARGED_BYTES.addAndGet(change);
        long before = after - change;
        boolean isSpared = statementBytes <= SMALL_STATEMENT_BYTES && after <= limitBytes() + RESERVED_BYTES;
        if (change > 0 && !isSpared && after >> LOOK_SHIFT != before >> LOOK_SHIFT) {
            long limit = after > limitBytes() ? limitBytes() : limitFor(before, after);
            if (after > limit) {
                CHARGED_BYTES.addAndGet(-change);
                throw exhausted(limit, before, change);
            }
        }
    }

    /** The limit, or a lower bound on it that is high enough. */
    private static long limitFor(long held, long wanted) {
        long limit = limitBeside(usedBytes() - held);
        if (wanted > limit && ModuleLayer.boot().findModule("java.management").isPresent()) {
            limit = limitBeside(tenuredBytes());
        }
        return wanted > limit ? limitBeside(measureOthers(held)) : limit;
    }

    /** A large array must fit into one generation, and the old one is often not much more than two thirds of the heap. */
    private static long limitBeside(long estimate) {
        long others = Math.max(0, estimate);
        return Math.max(MAX_BYTES / 3 * 2 - others, (MAX_BYTES - others) / 3);
    }

    private static long usedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** The pools of young objects are those that have no usage threshold. */
    private static long tenuredBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .filter(MemoryPoolMXBean::isUsageThresholdSupported)
                .mapToLong(pool -> pool.getUsage().getUsed())
                .sum();
    }

    /** Zero if the JVM ignores requests to collect. */
    private static synchronized long measureOthers(long held) {
        long start = System.nanoTime();
        if (start - measureAfterNanos >= 0) {
            WeakReference<Object> witness = new WeakReference<>(new Object());
            System.gc();
            otherBytes = witness.refersTo(null) ? usedBytes() - held : 0;
            measureAfterNanos = start + (System.nanoTime() - start) * PAUSES_BETWEEN_MEASUREMENTS;
        }
        return otherBytes;
    }

    private static LocustException exhausted(long limit, long held, long needed) {
        String message = String.format(
                Locale.ROOT,
                "memory limit reached: the Java heap has room for %,d bytes of statements, %,d are in use and %,d more are needed",
                limit,
                held,
                needed);
        return new LocustException(ErrorCode.OUT_OF_MEMORY, message)
                .withHint("Raise the JVM's -Xmx, or make the query keep fewer rows or groups.");
    }
}
