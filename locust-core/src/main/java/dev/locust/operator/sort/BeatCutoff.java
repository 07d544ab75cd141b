package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.Operator;
import dev.locust.operator.scan.Cursor;
import dev.locust.plan.SortKey;
import java.util.Arrays;
import java.util.List;

/** Keeps only the rows that come before the cutoff by all the keys, so that no other column is read for the rest. */
public final class BeatCutoff implements Operator {
    private final TopN topN;
    private final List<Vector> keys;
    private final Cursor cursor;
    private final long[] kept = new long[Batch.WORDS];
    private final int[] tied = new int[Batch.SIZE];

    public BeatCutoff(TopN topN, List<Vector> keys, Cursor cursor) {
        this.topN = topN;
        this.keys = keys;
        this.cursor = cursor;
    }

    @Override
    public void run() {
        Cutoff cutoff = topN.cutoff();
        if (cutoff == null) {
            return;
        }
        Selection rows = cursor.rows();
        Arrays.fill(kept, 0);
        int tiedCount = rows.count();
        System.arraycopy(rows.positions(), 0, tied, 0, tiedCount);
        for (int i = 0; i < keys.size(); i++) {
            tiedCount = compareTied(topN.keys().get(i), keys.get(i), cutoff, tiedCount);
        }
        for (int i = 0; i < tiedCount && cursor.position() + tied[i] < cutoff.position(); i++) {
            Bitmaps.set(kept, tied[i]);
        }
        rows.keep(kept);
    }

    /** Marks the tied rows that this key puts first, and returns how many still tie. */
    private int compareTied(SortKey key, Vector values, Cutoff cutoff, int tiedCount) {
        Vector limit = cutoff.rows().vector(key.column());
        int stillTied = 0;
        for (int i = 0; i < tiedCount; i++) {
            int order = RowOrder.compare(key, values, tied[i], limit, cutoff.row());
            if (order < 0) {
                Bitmaps.set(kept, tied[i]);
            } else if (order == 0) {
                tied[stillTied++] = tied[i];
            }
        }
        return stillTied;
    }
}
