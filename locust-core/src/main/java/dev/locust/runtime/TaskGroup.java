package dev.locust.runtime;

import dev.locust.error.LocustException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Tasks that succeed or fail together: the first failure, or a cancellation, stops them all at their next step. */
public final class TaskGroup {
    private final Cancellation cancellation;
    private final Semaphore ended = new Semaphore(0);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private int size;

    public TaskGroup(Cancellation cancellation) {
        this.cancellation = cancellation;
    }

    /** Makes a member of work that may throw, and that returns false only when it is done. */
    public Task add(BooleanSupplier step) {
        size++;
        return () -> {
            try {
                cancellation.check();
                if (failure.get() == null && step.getAsBoolean()) {
                    return true;
                }
            } catch (Throwable e) {
                failure.compareAndSet(null, e);
            }
            ended.release();
            return false;
        };
    }

    /** Waits until no member runs any more, then throws the first failure. */
    public void await() {
        ended.acquireUninterruptibly(size);
        Throwable first = failure.get();
        if (first != null) {
            throw LocustException.from(first);
        }
    }
}
