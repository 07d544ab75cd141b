package dev.locust.http;

import dev.locust.api.Result;
import dev.locust.error.LocustException;

/** Writes one result to a response, in one format. */
interface ResultWriter {
    void begin();

    /** Writes the result's current row. */
    void row(boolean isFirst);

    /** Ends the response. It is truncated if the client's limit has left rows out. */
    void end(boolean isTruncated, long elapsedNanos);

    /** Ends a response whose status has already said that all is well, so that it cannot pass for a whole result. */
    void fail(LocustException error);

    /** For the formats that hold nothing but rows. */
    static void describeInHeaders(Result result, Response response) {
        response.header("locust-command", result.command()).header("locust-changed", result.changedRows());
        response.warn(result.warnings());
    }
}
