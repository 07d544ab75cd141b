package dev.locust.cli;

import dev.locust.server.Protocol;

/**
 * A port that {@code locust serve} should open.
 *
 * @param option what chooses the port on the command line
 * @param isRequired whether the server must not start without it
 */
record Listener(String name, String option, Protocol protocol, int port, boolean isRequired) {
    static final int OFF = -1;
}
