package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.operator.Expansion;
import dev.locust.operator.scan.Cursor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes batches of a probe batch's rows paired with their matches. */
public final class EmitPairs implements Expansion {
    private final Pairs pairs;
    private final @Nullable PairCondition test;
    private final boolean padsUnmatched;
    private final Cursor input;
    private final Cursor output;
    private final long[] matched = new long[Batch.WORDS];
    private final Selection unmatched = new Selection();
    private boolean owesUnmatched;
    private long position;

    /** With {@code padsUnmatched}, a row whose pairs all fail the test is paired with the row of NULLs. */
    public EmitPairs(Pairs pairs, @Nullable PairCondition test, boolean padsUnmatched, Cursor input, Cursor output) {
        this.pairs = pairs;
        this.test = test;
        this.padsUnmatched = padsUnmatched;
        this.input = input;
        this.output = output;
    }

    @Override
    public void start() {
        pairs.start();
        position = Math.max(position, input.position());
        owesUnmatched = padsUnmatched && test != null;
        Arrays.fill(matched, 0);
    }

    @Override
    public boolean hasMore() {
        return pairs.hasMore() || owesUnmatched;
    }

    @Override
    public void run() {
        if (!pairs.hasMore()) {
            emitUnmatched();
        } else if (test == null) {
            output.rows().selectAll(pairs.next());
        } else {
            output.rows().copyFrom(test.apply(pairs, pairs.next()));
            pairs.addProbeRows(output.rows(), matched);
        }
        output.moveTo(0, position);
        position += output.rows().rowCount();
    }

    private void emitUnmatched() {
        owesUnmatched = false;
        unmatched.copyFrom(pairs.rows());
        unmatched.drop(matched);
        System.arraycopy(unmatched.positions(), 0, pairs.probeRows().values(), 0, unmatched.count());
        Arrays.fill(pairs.buildRows().values(), 0, unmatched.count(), pairs.nullRow());
        output.rows().selectAll(unmatched.count());
    }
}
