package dev.locust.http;

import java.time.Duration;

/**
 * How long a client that has passed the guards may send nothing.
 *
 * @param betweenRequests longer than clients keep an unused connection, so that they do not send on one that is just
 *     being closed
 */
record Patience(Duration betweenRequests, Duration withinBody) {
    static final Patience DEFAULT = new Patience(Duration.ofMinutes(5), Duration.ofMinutes(1));
}
