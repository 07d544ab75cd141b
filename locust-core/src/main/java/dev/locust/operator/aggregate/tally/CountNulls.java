package dev.locust.operator.aggregate.tally;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;

/** Counts the selected rows of each group that are NULL in a vector. It visits only those. */
public final class CountNulls implements Operator, Tally {
    private final TalliedRows rows;
    private final Vector values;
    private final int[] table;

    public CountNulls(TalliedRows rows, Vector values) {
        this.rows = rows;
        this.values = values;
        this.table = rows.newInts(rows.slotCount());
    }

    @Override
    public void run() {
        long[] selected = rows.selection().words();
        int[] groupIds = rows.groupIds().values();
        for (int word = 0; word < Batch.WORDS; word++) {
            long bits = values.nulls()[word] & selected[word];
            if (table.length == 1) {
                table[0] += Long.bitCount(bits);
                continue;
            }
            for (; bits != 0; bits &= bits - 1) {
                table[groupIds[word * Long.SIZE + Long.numberOfTrailingZeros(bits)]]++;
            }
        }
    }

    @Override
    public int slotCount() {
        return table.length;
    }

    @Override
    public void read(int firstSlot, int slotCount, long[] out) {
        for (int i = 0; i < slotCount; i++) {
            out[i] = table[firstSlot + i];
        }
    }
}
