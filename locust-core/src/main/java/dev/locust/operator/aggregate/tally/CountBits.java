package dev.locust.operator.aggregate.tally;

import dev.locust.column.CodedColumn;
import dev.locust.operator.Operator;
import dev.locust.operator.scan.Cursor;

/** Counts whole blocks by a key of one bit, on the packed words, with no unpacking. */
public final class CountBits implements Operator, Tally {
    private final Cursor cursor;
    private final CodedColumn key;
    private final long[] table = new long[2];

    public CountBits(Cursor cursor, CodedColumn key) {
        this.cursor = cursor;
        this.key = key;
    }

    @Override
    public void run() {
        int ones = key.countOnes(cursor.block());
        table[0] += cursor.rows().rowCount() - ones;
        table[1] += ones;
    }

    @Override
    public int slotCount() {
        return table.length;
    }

    @Override
    public void read(int firstSlot, int slotCount, long[] out) {
        System.arraycopy(table, firstSlot, out, 0, slotCount);
    }
}
