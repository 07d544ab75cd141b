package dev.locust.operator.aggregate.tally;

import dev.locust.batch.Batch;
import dev.locust.column.CodedColumn;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.Operator;
import dev.locust.operator.scan.Cursor;

/** Counts whole blocks by a key of one bit, on the packed words, with no unpacking. */
public final class CountBits implements Operator, Tally {
    private final Cursor cursor;
    private final CodedColumn key;
    private final int slotCount;
    private final long[] nulls = new long[Batch.WORDS];

    /** The zeros, the ones and the NULLs. */
    private final long[] table = new long[3];

    public CountBits(Cursor cursor, CodedColumn key, int slotCount) {
        this.slotCount = slotCount;
        this.cursor = cursor;
        this.key = key;
    }

    @Override
    public void run() {
        int ones = key.countOnes(cursor.block());
        int nullCount = key.readNulls(cursor.block(), nulls) ? Bitmaps.count(nulls) : 0;
        table[0] += cursor.rows().rowCount() - ones - nullCount;
        table[1] += ones;
        table[2] += nullCount;
    }

    @Override
    public int slotCount() {
        return slotCount;
    }

    @Override
    public void read(int firstSlot, int count, long[] out) {
        System.arraycopy(table, firstSlot, out, 0, count);
    }
}
