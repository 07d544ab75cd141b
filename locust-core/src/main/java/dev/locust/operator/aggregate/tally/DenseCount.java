package dev.locust.operator.aggregate.tally;

import dev.locust.kernel.FewGroups;
import dev.locust.kernel.Scatters;
import dev.locust.operator.Operator;

/** Counts the selected rows of each group. */
public final class DenseCount implements Operator, Tally {
    private final TalliedRows rows;
    private final Strategy strategy;
    private final int[] table;

    public DenseCount(TalliedRows rows) {
        this.rows = rows;
        this.strategy = Strategy.forCount(rows.slotCount());
        this.table = rows.newInts(strategy.tableLength(rows.slotCount()));
    }

    public Strategy strategy() {
        return strategy;
    }

    @Override
    public void run() {
        switch (strategy) {
            case ONE_GROUP -> table[0] += rows.selection().count();
            case LANES -> FewGroups.count(rows.ids(), rows.count(), rows.slotCount(), table);
            case INTERLEAVED -> Scatters.countInterleaved(rows.ids(), rows.count(), table);
            case DIRECT -> Scatters.count(rows.ids(), rows.count(), table);
        }
    }

    @Override
    public int slotCount() {
        return rows.slotCount();
    }

    @Override
    public void read(int firstSlot, int slotCount, long[] out) {
        if (strategy.copies() == 1) {
            for (int i = 0; i < slotCount; i++) {
                out[i] = table[firstSlot + i];
            }
            return;
        }
        for (int i = 0; i < slotCount; i++) {
            int at = (firstSlot + i) * Scatters.COPIES;
            out[i] = (long) table[at] + table[at + 1] + table[at + 2] + table[at + 3];
        }
    }
}
