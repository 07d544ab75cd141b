package dev.locust.view.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.runtime.MemoryAccount;

/** Up to a batch of combinations, each a row of every side so far. Columns are fetched only when they are needed. */
final class Tuples {
    /** By side. Those that have not been joined yet have none. */
    final int[][] rows;

    final long[] weights = new long[Batch.SIZE];
    final int[] sides;
    int count;

    Tuples(int sideCount, int[] sides, MemoryAccount memory) {
        memory.charge((long) Batch.SIZE * (Long.BYTES + (long) Integer.BYTES * sides.length));
        this.sides = sides;
        this.rows = new int[sideCount][0];
        for (int side : sides) {
            rows[side] = new int[Batch.SIZE];
        }
    }

    void keep(Selection kept) {
        if (kept.isAll()) {
            return;
        }
        count = kept.count();
        int[] positions = kept.positions();
        for (int side : sides) {
            int[] ofSide = rows[side];
            for (int i = 0; i < count; i++) {
                ofSide[i] = ofSide[positions[i]];
            }
        }
        for (int i = 0; i < count; i++) {
            weights[i] = weights[positions[i]];
        }
    }
}
