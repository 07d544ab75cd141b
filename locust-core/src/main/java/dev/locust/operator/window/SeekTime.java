package dev.locust.operator.window;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;
import dev.locust.operator.join.Matches;
import org.jspecify.annotations.Nullable;

/**
 * Turns each row's partition, which a lookup of its key has found, into its match in time. A search starts where the last
 * one in that partition ended, so that ordered input costs a few steps for each row, and any other a bisection.
 */
public final class SeekTime implements Operator {
    /** Partitions beyond so many share their guesses. */
    private static final int GUESSES = 1 << 14;

    private final TimeIndex index;
    private final Vector times;
    private final @Nullable Vector limits;
    private final Matches matches;
    private final Selection rows;
    private final Selection live = new Selection();
    private final int[] guesses = new int[GUESSES];

    /** Keeps the loads of {@link Search#prefetch} from being optimized away. */
    long prefetched;

    public SeekTime(TimeIndex index, Vector times, @Nullable Vector limits, Matches matches, Selection rows) {
        this.limits = limits;
        this.index = index;
        this.times = times;
        this.matches = matches;
        this.rows = rows;
    }

    @Override
    public void run() {
        live.copyFrom(rows);
        live.keep(matches.found().trues());
        live.drop(times.nulls());
        int[] positions = live.positions();
        int[] found = matches.firstRows();
        for (int i = 0; i < live.count(); i++) {
            found[positions[i]] = seek(found[positions[i]], times.orderKey(positions[i]));
        }
        if (limits != null) {
            dropDistant(limits, found);
        }
        matches.finish(live);
    }

    private void dropDistant(Vector farthest, int[] found) {
        live.drop(farthest.nulls());
        int[] positions = live.positions();
        int beyond = index.operator().accepts(1) ? -1 : 1;
        for (int i = 0; i < live.count(); i++) {
            int row = positions[i];
            if (found[row] >= 0 && Long.compare(index.times()[found[row]], farthest.orderKey(row)) == beyond) {
                found[row] = -1;
            }
        }
    }

    private int seek(int partition, long time) {
        long[] known = index.times();
        int from = index.rows().starts()[partition];
        int to = index.rows().starts()[partition + 1];
        boolean looksBack = index.operator().accepts(1);
        int guess = guesses[partition % GUESSES];
        int after = looksBack == index.operator().accepts(0)
                ? Search.firstAbove(known, 0, from, to, guess, time)
                : Search.firstAtLeast(known, 0, from, to, guess, time);
        guesses[partition % GUESSES] = after;
        prefetched += Search.prefetch(known, after);
        if (looksBack) {
            return after > from ? after - 1 : -1;
        }
        return after < to ? Search.firstAbove(known, 0, after, to, after, known[after]) - 1 : -1;
    }
}
