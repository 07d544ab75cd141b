package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.LiveRows;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.kernel.Codes;
import dev.locust.operator.Operator;
import dev.locust.runtime.MemoryAccount;

/** Finds the matches of a key that has a dictionary, whose entries were each looked up once. A NULL matches nothing. */
public final class FindByEntry implements Operator {
    private final IntVector codes;
    private final int[] firstRows;
    private final LiveRows rows;
    private final Matches out;

    public FindByEntry(
            JoinTable table,
            IntVector codes,
            Dictionary.Listed dictionary,
            Selection rows,
            Matches out,
            MemoryAccount memory) {
        this.codes = codes;
        this.firstRows = memory.grow(new int[0], dictionary.maxCode() + 1);
        this.rows = new LiveRows(rows);
        this.out = out;
        Vector entries = dictionary.entries().newLike(Batch.SIZE);
        Selection all = new Selection();
        FindMatches find = new FindMatches(table, new Vector[] {entries}, all, out);
        for (int from = 0; from < firstRows.length; from += Batch.SIZE) {
            all.selectAll(Math.min(Batch.SIZE, firstRows.length - from));
            entries.view(dictionary.entries(), from, all.count());
            find.run();
            System.arraycopy(out.firstRows(), 0, firstRows, from, all.count());
        }
    }

    @Override
    public void run() {
        Selection live = rows.without(codes);
        Codes.gather(firstRows, codes.values(), live.rowCount(), out.firstRows());
        out.finish(live);
    }
}
