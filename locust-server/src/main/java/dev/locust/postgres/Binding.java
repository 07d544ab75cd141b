package dev.locust.postgres;

import org.jspecify.annotations.Nullable;

/** A prepared statement with its parameters, from a Bind message: a portal, before and after its first Execute. */
final class Binding {
    final Prepared statement;
    final @Nullable Object[] parameters;
    final Formats formats;
    final long sizeBytes;

    /** Null until it is executed. */
    @Nullable
    Portal portal;

    /** Whether a Describe waits for the Execute that follows it, which finds the columns anyway. */
    boolean owesDescription;

    Binding(Prepared statement, @Nullable Object[] parameters, Formats formats, long sizeBytes) {
        this.statement = statement;
        this.parameters = parameters;
        this.formats = formats;
        this.sizeBytes = sizeBytes;
    }

    boolean isSuspended() {
        return portal != null && !portal.isDone();
    }
}
