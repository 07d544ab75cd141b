package dev.locust.runtime;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** One thread per core. Runnable tasks take turns, so a short query never waits for a long one to end. */
public final class WorkerPool implements Executor, AutoCloseable {
    /** No threads: whoever gives it a task runs it. For work within a worker's step, which must not wait for others. */
    public static final WorkerPool CALLER = new WorkerPool();

    private static final long TURN_NANOS = 1_000_000;
    private static final long STACK_BYTES = 16L << 20;

    private final RunQueue runnable = new RunQueue();
    private final int size;

    private WorkerPool() {
        size = 1;
        runnable.close();
    }

    public WorkerPool(int size) {
        this.size = size;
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
        if (!runnable.add(task, true)) {
            runToEnd(task);
        }
    }

    /** Whether a task that is submitted now would have to wait. */
    public boolean isBusy() {
        return runnable.backlog() >= 0;
    }

    /** Runs the action in one turn. It must not throw: pass it through a {@code CompletableFuture}. */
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
        for (Task task = runnable.take(); task != null; task = runnable.take()) {
            runTurn(task);
        }
    }

    private void runTurn(Task task) {
        long start = System.nanoTime();
        while (task.step()) {
            if (runnable.backlog() > 0 && System.nanoTime() - start > TURN_NANOS && runnable.add(task, false)) {
                return;
            }
        }
    }

    @Override
    public void close() {
        runnable.close();
    }
}
