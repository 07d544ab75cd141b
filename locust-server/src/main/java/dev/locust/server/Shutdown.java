package dev.locust.server;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;

/** The user events that each connection's pipeline gets, in this order, when the server closes. */
public enum Shutdown {
    /** Start nothing more, and hang up once the running statement is answered. A subscription ends now. */
    FINISH,

    /** The grace is over: cancel the running statement. */
    CANCEL;

    public static LocustException reason() {
        return new LocustException(ErrorCode.SERVER_SHUTDOWN, "the server is shutting down");
    }
}
