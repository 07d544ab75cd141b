package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.kernel.Bitmaps;
import dev.locust.kernel.Comparisons;
import dev.locust.operator.Operator;
import dev.locust.plan.SortKey;

/** Drops the rows whose first key is clearly worse than the cutoff's, by one range test on their order keys. */
public final class NearCutoff implements Operator {
    private final TopN topN;
    private final Vector firstKey;
    private final Selection rows;
    private final long[] keys;
    private final long[] kept = new long[Batch.WORDS];

    public NearCutoff(TopN topN, Vector firstKey, Selection rows) {
        this.topN = topN;
        this.firstKey = firstKey;
        this.rows = rows;
        this.keys = firstKey instanceof LongVector longs ? longs.values() : new long[Batch.SIZE];
    }

    @Override
    public void run() {
        Cutoff cutoff = topN.cutoff();
        SortKey key = topN.keys().getFirst();
        if (cutoff == null) {
            return;
        }
        if (cutoff.isNull(key)) {
            if (key.nullsFirst()) {
                rows.keep(firstKey.nulls());
            }
            return;
        }
        readKeys();
        long limit = cutoff.orderKey(key);
        long min = key.descending() ? limit : Long.MIN_VALUE;
        long max = key.descending() ? Long.MAX_VALUE : limit;
        Comparisons.inRange(keys, rows.rowCount(), min, max, kept);
        if (key.nullsFirst()) {
            Bitmaps.or(kept, firstKey.nulls(), kept);
        } else {
            Bitmaps.andNot(kept, firstKey.nulls(), kept);
        }
        rows.keep(kept);
    }

    private void readKeys() {
        if (firstKey instanceof DoubleVector doubles) {
            doubles.orderKeys(rows.rowCount(), keys);
        } else if (!(firstKey instanceof LongVector)) {
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                keys[positions[i]] = firstKey.isNull(positions[i]) ? 0 : firstKey.orderKey(positions[i]);
            }
        }
    }
}
