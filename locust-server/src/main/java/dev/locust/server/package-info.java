/**
 * What all network protocols share: listening, the connection limit, the password, TLS, sessions and shutdown. Start
 * at {@link dev.locust.server.Server}; a front end implements {@link dev.locust.server.Protocol}.
 *
 * <p>Event loops only move bytes. Statements run on a thread of their connection, which alone may block.
 */
@NullMarked
package dev.locust.server;

import org.jspecify.annotations.NullMarked;
