/**
 * PostgreSQL's wire protocol, version 3.0. Start at {@link dev.locust.postgres.PostgresProtocol}.
 *
 * <pre>
 * event loop:  Startup (TLS, SCRAM, cancel), then Framer ─► Inbox
 * own thread:  Inbox ─► Conversation ─► ExtendedQueries ─► Portal ─► Statements ─► Outbox
 * </pre>
 *
 * <p>The thread waits for the client only in the {@code Inbox}, where a cancel, a hang-up or a shutdown wakes it.
 */
@NullMarked
package dev.locust.postgres;

import org.jspecify.annotations.NullMarked;
