package dev.locust.operator.window;

import dev.locust.batch.Batch;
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

    /** A batch whose times go back more often than once in so many rows is taken to have no order. */
    private static final int ROWS_PER_DESCENT = 4;

    private final TimeIndex index;
    private final Vector times;
    private final @Nullable Vector limits;
    private final Matches matches;
    private final Selection rows;
    private final Selection live = new Selection();
    private final int[] guesses = new int[GUESSES];
    private final long[] asked = new long[Batch.SIZE];
    private final int[] places = new int[Batch.SIZE];
    private final int[] lengths = new int[Batch.SIZE];
    private boolean isShuffled;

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
        int descents = 0;
        for (int i = 0; i < live.count(); i++) {
            asked[i] = times.orderKey(positions[i]);
            descents += i > 0 && asked[i] < asked[i - 1] ? 1 : 0;
        }
        isShuffled = descents > live.count() / ROWS_PER_DESCENT;
        if (isShuffled) {
            bisectAll(found, positions);
        }
        for (int i = 0; i < live.count(); i++) {
            int partition = found[positions[i]];
            found[positions[i]] = seek(partition, isShuffled ? places[i] : guesses[partition % GUESSES], asked[i]);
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

    /** Halves every row's stretch in turn, so that their cache misses overlap, until each has a good guess. */
    private void bisectAll(int[] partitions, int[] positions) {
        long[] known = index.times();
        int[] starts = index.rows().starts();
        int longest = 0;
        for (int i = 0; i < live.count(); i++) {
            int partition = partitions[positions[i]];
            places[i] = starts[partition];
            lengths[i] = starts[partition + 1] - starts[partition];
            longest = Math.max(longest, lengths[i]);
        }
        for (; longest > 1; longest -= longest >>> 1) {
            for (int i = 0; i < live.count(); i++) {
                int half = lengths[i] >>> 1;
                long time = known[Math.min(places[i] + half, known.length - 1)];
                // The sign of a difference that cannot overflow: a branch would not predict, and would stop the
                // overlap.
                places[i] += half & (int) (((time >> 1) - (asked[i] >> 1)) >> (Long.SIZE - 1));
                lengths[i] -= half;
            }
        }
    }

    private int seek(int partition, int guess, long time) {
        long[] known = index.times();
        int from = index.rows().starts()[partition];
        int to = index.rows().starts()[partition + 1];
        boolean looksBack = index.operator().accepts(1);

        int after = looksBack == index.operator().accepts(0)
                ? Search.firstAbove(known, 0, from, to, guess, time)
                : Search.firstAtLeast(known, 0, from, to, guess, time);
        guesses[partition % GUESSES] = after;
        prefetched += isShuffled ? 0 : Search.prefetch(known, after);
        if (looksBack) {
            return after > from ? after - 1 : -1;
        }
        return after < to ? Search.firstAbove(known, 0, after, to, after, known[after]) - 1 : -1;
    }
}
