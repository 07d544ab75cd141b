/**
 * The line protocol, which docs/protocol.md defines. Start at {@code LineConnection}.
 *
 * <pre>
 * event loop:   socket → LineSplitter → LineConnection → RequestQueue
 * own thread:   RequestQueue → Conversation → Session → ReplyWriter → Outbox → socket
 * </pre>
 *
 * <p>Every request but a cancel gets exactly one reply, in order. Only whole lines are run, and only whole lines are
 * sent. Both queues are bounded: a full {@code RequestQueue} stops the reading, and a full socket stops the thread.
 */
@NullMarked
package dev.locust.line;

import org.jspecify.annotations.NullMarked;
