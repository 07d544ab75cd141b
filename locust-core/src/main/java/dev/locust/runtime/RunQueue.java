package dev.locust.runtime;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that wait for a worker. Those that are new and those that have had a turn are served alternately, so a
 * short query waits for one turn to end however many long ones there are, and the long ones still advance.
 */
final class RunQueue {
    /**
     * An idle worker stays runnable for so long. Linux often wakes two sleeping workers on one core, and moves one of
     * them only at its next tick, up to 4 ms later; workers that linger keep their cores from one pipeline or query to
     * the next.
     */
    private static final long LINGER_NANOS = 2_000_000;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition filled = lock.newCondition();
    private final Queue<Task> fresh = new ArrayDeque<>();
    private final Queue<Task> resumed = new ArrayDeque<>();
    private boolean servedFresh;
    private boolean closed;
    private volatile boolean hasTasks;

    /** The waiting tasks, less the waiting workers. */
    private final AtomicInteger backlog = new AtomicInteger();

    /** Returns false, and leaves the task to the caller, once the queue is closed. */
    boolean add(Task task, boolean isFresh) {
        lock.lock();
        try {
            if (!closed) {
                (isFresh ? fresh : resumed).add(task);
                hasTasks = true;
                backlog.incrementAndGet();
                filled.signal();
            }
            return !closed;
        } finally {
            lock.unlock();
        }
    }

    /** Waits for a task. Null once the queue is closed and empty. */
    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
    @Nullable
    Task take() {
        backlog.decrementAndGet();
        for (long start = System.nanoTime(); System.nanoTime() - start < LINGER_NANOS; Thread.yield()) {
            Task task = hasTasks ? poll(false) : null;
            if (task != null) {
                return task;
            }
        }
        return poll(true);
    }

    private @Nullable Task poll(boolean waits) {
        lock.lock();
        try {
            while (waits && !hasTasks && !closed) {
                filled.awaitUninterruptibly();
            }
            servedFresh = resumed.isEmpty() || (!servedFresh && !fresh.isEmpty());
            Task task = (servedFresh ? fresh : resumed).poll();
            hasTasks = !fresh.isEmpty() || !resumed.isEmpty();
            return task;
        } finally {
            lock.unlock();
        }
    }

    /** Negative while a worker is idle. */
    int backlog() {
        return backlog.get();
    }

    void close() {
        lock.lock();
        try {
            closed = true;
            filled.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
