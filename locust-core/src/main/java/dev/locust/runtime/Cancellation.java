package dev.locust.runtime;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A request to stop one statement, made from any thread and noticed between batches. */
public final class Cancellation {
    private final CompletableFuture<LocustException> reason = new CompletableFuture<>();

    public void cancel() {
        cancel(new LocustException(ErrorCode.QUERY_CANCELLED, "statement cancelled"));
    }

    /** Stops the statement with the given error. The first reason wins. */
    public void cancel(LocustException error) {
        reason.complete(error);
    }

    /** Has the thread that cancels run the action, or runs it now if that has happened. It must not wait. */
    public void onCancel(Consumer<LocustException> action) {
        var _ = reason.thenAccept(action);
    }

    public boolean isCancelled() {
        return reason.isDone();
    }

    /** Throws the reason, if there is one. */
    public void check() {
        if (reason.isDone()) {
            throw reason.join();
        }
    }
}
