package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.LiveRows;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;

/** Looks up each selected row's key in a join's table. */
public final class FindMatches implements Operator {
    private final JoinTable table;
    private final Vector[] keys;
    private final Vector[] notNull;
    private final LiveRows rows;
    private final Matches out;
    private final long[] scratch = new long[Batch.SIZE];

    public FindMatches(JoinTable table, Vector[] keys, Selection rows, Matches out) {
        this.table = table;
        this.keys = keys;
        this.notNull = table.needValues(keys);
        this.rows = new LiveRows(rows);
        this.out = out;
    }

    @Override
    public void run() {
        Selection live = rows.without(notNull);
        long[] words = table.keyWords().readyMade(keys);
        if (words == null) {
            words = scratch;
            table.keyWords().compute(keys, live.positions(), live.count(), words);
        }
        table.index().find(keys, words, live.positions(), live.count(), out.firstRows());
        out.finish(live);
    }
}
