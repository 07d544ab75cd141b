package dev.locust.runtime;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.concurrent.CompletableFuture;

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
