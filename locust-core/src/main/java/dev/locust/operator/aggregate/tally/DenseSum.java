package dev.locust.operator.aggregate.tally;

import dev.locust.batch.IntVector;
import dev.locust.kernel.FewGroups;
import dev.locust.kernel.Scatters;
import dev.locust.operator.Operator;
import org.jspecify.annotations.Nullable;

/** Sums the codes of each group. Where the codes are narrow, the same slots can count the rows too, for free. */
public final class DenseSum implements Operator, Tally {
    /** Leaves 21 bits above the sum for the count. */
    private static final int SUM_BITS = 43;

    private final TalliedRows rows;
    private final IntVector codes;
    private final Strategy strategy;
    private final boolean counts;
    private final long[] table;

    /** With {@code wantCounts}, it counts the rows as well if that is free. */
    public DenseSum(TalliedRows rows, IntVector codes, int maxCode, boolean wantCounts) {
        this.rows = rows;
        this.codes = codes;
        this.strategy = Strategy.forSum(rows.slotCount(), maxCode);
        this.counts = wantCounts && strategy != Strategy.LANES && (long) maxCode * MAX_ROWS < 1L << SUM_BITS;
        this.table = rows.newLongs(strategy.tableLength(rows.slotCount()));
    }

    public Strategy strategy() {
        return strategy;
    }

    @Override
    public void run() {
        if (rows.slotCount() == 1 && rows.selection().isAll()) {
            table[0] += FewGroups.total(codes.values(), rows.count()) + rows.count() * unit();
            return;
        }
        switch (strategy) {
            case ONE_GROUP, LANES ->
                FewGroups.sum(rows.ids(), rows.codes(codes), rows.count(), rows.slotCount(), table);
            case INTERLEAVED -> Scatters.sumInterleaved(rows.ids(), rows.codes(codes), unit(), rows.count(), table);
            case DIRECT -> Scatters.sum(rows.ids(), rows.codes(codes), unit(), rows.count(), table);
        }
    }

    private long unit() {
        return counts ? 1L << SUM_BITS : 0;
    }

    @Override
    public int slotCount() {
        return rows.slotCount();
    }

    @Override
    public void read(int firstSlot, int slotCount, long[] out) {
        read(firstSlot, slotCount, 0, unit() - 1, out);
    }

    /** The rows of each group, if this operator counts them. */
    public @Nullable Tally rowCounts() {
        return counts ? new RowCounts() : null;
    }

    private final class RowCounts implements Tally {
        @Override
        public int slotCount() {
            return rows.slotCount();
        }

        @Override
        public void read(int firstSlot, int slotCount, long[] out) {
            DenseSum.this.read(firstSlot, slotCount, SUM_BITS, -1, out);
        }
    }

    private void read(int firstSlot, int slotCount, int shift, long mask, long[] out) {
        if (strategy.copies() == 1) {
            System.arraycopy(table, firstSlot, out, 0, slotCount);
        } else {
            for (int i = 0; i < slotCount; i++) {
                int at = (firstSlot + i) * Scatters.COPIES;
                out[i] = table[at] + table[at + 1] + table[at + 2] + table[at + 3];
            }
        }
        for (int i = 0; i < slotCount; i++) {
            out[i] = out[i] >>> shift & mask;
        }
    }
}
