package dev.locust.runtime;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** One thread per core. Runnable tasks take turns, so a short query never waits for a long one to end. */
public final class WorkerPool implements Executor, AutoCloseable {
    private static final long TURN_NANOS = 1_000_000;

    /** An idle worker stays runnable for so long. Linux often wakes two sleeping workers on one core, and moves one of them only at its next tick, up to 4 ms later; workers that linger keep their cores from one pipeline or query to the next. */
    private static final long LINGER_NANOS = 2_000_000;

    private static final long STACK_BYTES = 16L << 20;
    private static final Task STOP = () -> false;

    private final BlockingQueue<Task> runnable = new LinkedBlockingQueue<>();
    private final int size;
    private int running;

    public WorkerPool(int size) {
        this.size = size;
        this.running = size;
        for (int i = 0; i < size; i++) {
            Thread.ofPlatform()
                    .name("locust-worker-" + i)
                    .daemon()
                    .stackSize(STACK_BYTES)
                    .start(this::work);
        }
    }

    public int size() {
        return size;
    }

    /** Queues the task. Once the pool has stopped, the caller runs it, so that nobody waits for it in vain. */
    public void submit(Task task) {
        synchronized (this) {
            if (running > 0) {
                runnable.add(task);
                return;
            }
        }
        runToEnd(task);
    }

    /** Runs the action in one turn. It must not throw: pass it through a {@link CompletableFuture}. */
    @Override
    public void execute(Runnable action) {
        submit(() -> {
            action.run();
            return false;
        });
    }

    /** Runs the action for 0 to {@code count - 1} on the workers, and waits for all. Not for a worker to call. */
    public void forEach(int count, Cancellation cancellation, IntConsumer action) {
        AtomicInteger next = new AtomicInteger();
        TaskGroup group = new TaskGroup(cancellation);
        for (int i = 0; i < Math.min(size, count); i++) {
            submit(group.add(() -> {
                int index = next.getAndIncrement();
                if (index < count) {
                    action.accept(index);
                }
                return index < count;
            }));
        }
        group.await();
    }

    /** Runs all of a task's steps on the calling thread. */
    public static void runToEnd(Task task) {
        boolean more = true;
        while (more) {
            more = task.step();
        }
    }

    private void work() {
        for (Task task = take(); !task.equals(STOP); task = take()) {
            runTurn(task);
        }
        synchronized (this) {
            if (--running > 0) {
                return;
            }
        }
        for (Task task = runnable.poll(); task != null; task = runnable.poll()) {
            runToEnd(task);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
    private Task take() {
        for (long start = System.nanoTime(); System.nanoTime() - start < LINGER_NANOS; Thread.yield()) {
            Task task = runnable.poll();
            if (task != null) {
                return task;
            }
        }
        try {
            return runnable.take();
        } catch (InterruptedException e) {
            return STOP;
        }
    }

    private void runTurn(Task task) {
        long start = System.nanoTime();
        while (task.step()) {
            if (!runnable.isEmpty() && System.nanoTime() - start > TURN_NANOS) {
                runnable.add(task);
                return;
            }
        }
    }

    @Override
    public void close() {
        for (int i = 0; i < size; i++) {
            runnable.add(STOP);
        }
    }
}
