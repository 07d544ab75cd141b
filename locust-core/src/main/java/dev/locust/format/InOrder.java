package dev.locust.format;

import dev.locust.error.LocustException;
import dev.locust.runtime.StatementContext;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Keeps a few jobs with the workers, and takes their results back in the order given. Not for a worker to use. */
public final class InOrder<T> implements AutoCloseable {
    /** Enough that the workers go on while the caller reads, inflates or consumes. */
    private static final int JOBS_PER_WORKER = 3;

    private final StatementContext context;
    private final Consumer<T> consumer;
    private final Queue<CompletableFuture<T>> running = new ArrayDeque<>();

    /** The consumer runs on the calling thread. */
    public InOrder(StatementContext context, Consumer<T> consumer) {
        this.context = context;
        this.consumer = consumer;
    }

    public void submit(Supplier<T> job) {
        running.add(CompletableFuture.supplyAsync(job, context.workers()));
        finishDownTo(JOBS_PER_WORKER * context.workers().size() - 1);
    }

    public void finish() {
        finishDownTo(0);
    }

    private void finishDownTo(int jobCount) {
        while (running.size() > jobCount) {
            context.cancellation().check();
            try {
                consumer.accept(running.remove().join());
            } catch (CompletionException e) {
                throw LocustException.from(e);
            }
        }
    }

    @Override
    public void close() {
        running.forEach(job -> job.cancel(false));
    }
}
