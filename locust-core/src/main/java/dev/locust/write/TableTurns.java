package dev.locust.write;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.Cancellation;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets the statements that change a table's existing rows or columns go one at a time, in the order in which they
 * came. Each takes its snapshot once it has its turn, so they cannot conflict. Queries and inserts need no turn.
 */
public final class TableTurns {
    private static final long CANCELLATION_CHECK_MILLIS = 5;

    /** For each name, the turn that runs and then those that wait. */
    private final Map<String, Deque<Turn>> queues = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    TableTurns() {}

    /** Waits until the earlier turns for this name are closed, or the statement is cancelled. */
    public Turn await(String table, Cancellation cancellation) {
        Turn turn = enqueue(table);
        try {
            while (!turn.begun.await(CANCELLATION_CHECK_MILLIS, TimeUnit.MILLISECONDS)) {
                cancellation.check();
            }
            return turn;
        } catch (InterruptedException e) {
            turn.close();
            Thread.currentThread().interrupt();
            throw new LocustException(ErrorCode.QUERY_CANCELLED, "statement interrupted", e);
        } catch (RuntimeException | Error e) {
            turn.close();
            throw e;
        }
    }

    /** A turn that may not have begun. */
    synchronized Turn enqueue(String table) {
        Turn turn = new Turn(table);
        Deque<Turn> queue = queues.computeIfAbsent(table, _ -> new ArrayDeque<>());
        queue.add(turn);
        queue.getFirst().begun.countDown();
        return turn;
    }

    private synchronized void leave(Turn turn) {
        Deque<Turn> queue = queues.get(turn.table);
        if (queue == null || !queue.remove(turn)) {
            return;
        }
        if (queue.isEmpty()) {
            queues.remove(turn.table);
        } else {
            queue.getFirst().begun.countDown();
        }
    }

    /** One statement's place in a queue. */
    public final class Turn implements AutoCloseable {
        private final String table;
        private final CountDownLatch begun = new CountDownLatch(1);

        private Turn(String table) {
            this.table = table;
        }

        /** Returns whether the turn has begun. */
        boolean awaitAtMost(Duration patience) {
            try {
                return begun.await(patience.toNanos(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new LocustException(ErrorCode.QUERY_CANCELLED, "interrupted", e);
            }
        }

        @Override
        public void close() {
            leave(this);
        }
    }
}
