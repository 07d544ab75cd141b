package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import java.util.Arrays;

/** {@code lag} and {@code lead}. For one thread. */
final class Neighbours {
    private final Candidates candidates;
    private final RowValues distances;
    private final RowValues fallbacks;
    private final int[] chosen = new int[Batch.SIZE];
    private final int[] ownRows = new int[Batch.SIZE];
    private final long[] outside = new long[Batch.WORDS];
    private final Selection rows = new Selection();
    private final Vector found;
    private final Vector fallen;

    Neighbours(Candidates candidates, RowValues distances, RowValues fallbacks) {
        this.candidates = candidates;
        this.distances = distances;
        this.fallbacks = fallbacks;
        this.found = candidates.values().newLike(Batch.SIZE);
        this.fallen = candidates.values().newLike(Batch.SIZE);
    }

    void evaluate(Stretches batch, Vector out) {
        Arrays.fill(outside, 0);
        for (int i = 0; i < batch.count; i++) {
            int row = batch.first + i;
            boolean hasDistance = !distances.isNull(row);
            chosen[i] = hasDistance
                    ? neighbour(row, distances.longAt(row), batch.starts[i], batch.ends[i])
                    : Candidates.NONE;
            outside[i >>> 6] |= (hasDistance && chosen[i] == Candidates.NONE ? 1L : 0) << i;
            ownRows[i] = row & fallbacks.mask();
        }
        candidates.read(chosen, batch.count, found);
        fallen.pick(fallbacks.vector(), ownRows, batch.count);
        out.reset();
        rows.selectAll(batch.count);
        rows.drop(outside);
        out.overlay(found, rows);
        rows.selectAll(batch.count);
        rows.keep(outside);
        out.overlay(fallen, rows);
    }

    private int neighbour(int row, long distance, int start, int end) {
        return distance == 0
                ? row
                : distance > 0
                        ? candidates.nth(row + 1, end, distance, false)
                        : candidates.nth(start, row, -distance, true);
    }
}
