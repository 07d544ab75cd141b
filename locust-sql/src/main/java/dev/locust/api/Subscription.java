package dev.locust.api;

import java.time.Duration;
import java.util.List;

/**
 * The result of {@code SUBSCRIBE view}: the rows of a materialized view, and then the changes of each commit. The
 * columns are {@code version}, {@code weight} and those of the view. A weight says how many copies of the row were added,
 * or if negative removed.
 *
 * <p>It has no last row: {@link #next} waits for the next commit, and throws once the subscription has ended. {@link
 * #advance()} moves the same cursor, but also stops where a version is complete. Any thread may {@link #close} it.
 *
 * {@snippet :
 * try (Subscription changes = session.subscribe("totals")) {
 *     while (true) {
 *         if (changes.advance() == Subscription.Step.ROW) {
 *             totals.merge(changes.getString(2), changes.getLong(1), Long::sum);
 *         } else {
 *             publish(totals, changes.version());
 *         }
 *     }
 * }
 * }
 */
public interface Subscription extends Result {
    int VERSION_COLUMN = 0;
    int WEIGHT_COLUMN = 1;
    int FIRST_VIEW_COLUMN = 2;

    /** Where the cursor has come to. */
    enum Step {
        /** A row, which the getters read. */
        ROW,
        /** The end of the initial rows, even if there are none, or of one commit's changes. */
        COMPLETE,
        /** Nowhere: no commit changed the view in time. */
        IDLE
    }

    /** A key of the view's ORDER BY. The column counts from 0 among {@link #columns}. */
    record OrderKey(int column, boolean descending, boolean nullsFirst) {}

    /** Moves to the next row or to the end of a version, waiting for a commit if need be. Never {@link Step#IDLE}. */
    Step advance();

    /** As {@link #advance()}, but waits only so long for a commit. It is never idle in the middle of a version. */
    Step advance(Duration patience);

    /** The last version that was complete, or -1 until the initial rows are. */
    long version();

    /** How the view is ordered, as far as its own columns tell. Changes come in no particular order. */
    List<OrderKey> order();
}
