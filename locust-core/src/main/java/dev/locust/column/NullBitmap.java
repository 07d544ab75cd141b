package dev.locust.column;

import dev.locust.kernel.Bitmaps;
import java.lang.foreign.MemorySegment;

/** A bit for each row. A column stores it only if some rows are NULL and some are not. */
final class NullBitmap implements Nulls {
    static final int BLOCK_WORDS = Column.BLOCK_ROWS / Long.SIZE;

    private final int rowCount;
    private final int nullCount;
    private final byte[] blockHasNull;
    private final MemorySegment bits;

    private NullBitmap(int rowCount, int nullCount, byte[] blockHasNull, MemorySegment bits) {
        this.rowCount = rowCount;
        this.nullCount = nullCount;
        this.blockHasNull = blockHasNull;
        this.bits = bits;
    }

    static NullBitmap uniform(int rowCount, boolean isNull) {
        return new NullBitmap(rowCount, isNull ? rowCount : 0, new byte[0], MemorySegment.NULL);
    }

    /** On the heap, for rows that are not all NULL. */
    static NullBitmap of(Rows rows) {
        return rows.nullCount() == 0
                ? uniform(rows.count(), false)
                : new NullBitmap(rows.count(), rows.nullCount(), flagBlocks(rows), MemorySegment.ofArray(rows.nulls()));
    }

    private static byte[] flagBlocks(Rows rows) {
        byte[] flags = new byte[rows.blockCount()];
        for (int word = 0; word < rows.nulls().length; word++) {
            if (rows.nulls()[word] != 0) {
                flags[word / BLOCK_WORDS] = 1;
            }
        }
        return flags;
    }

    static void write(Rows rows, ByteSink out) {
        out.putInt(rows.nullCount());
        if (rows.nullCount() == 0 || rows.nullCount() == rows.count()) {
            return;
        }
        for (byte flag : flagBlocks(rows)) {
            out.putByte(flag);
        }
        out.align();
        out.putLongs(rows.nulls(), rows.nulls().length);
    }

    static NullBitmap read(ByteSource in, int rowCount) {
        int nullCount = in.getInt();
        if (nullCount == 0 || nullCount == rowCount) {
            return uniform(rowCount, nullCount > 0);
        }
        int blocks = Column.blocksFor(rowCount);
        byte[] blockHasNull = in.getBytes(blocks);
        in.align();
        return new NullBitmap(rowCount, nullCount, blockHasNull, in.slice((long) blocks * BLOCK_WORDS * Long.BYTES));
    }

    @Override
    public int count() {
        return nullCount;
    }

    @Override
    public boolean anyInZone(int zone) {
        int end = Math.min(blockHasNull.length, (zone + 1) * Column.ZONE_BLOCKS);
        for (int block = zone * Column.ZONE_BLOCKS; block < end; block++) {
            if (blockHasNull[block] != 0) {
                return true;
            }
        }
        return nullCount == rowCount;
    }

    @Override
    public boolean readBlock(int block, long[] words) {
        if (nullCount == rowCount) {
            Bitmaps.setOnly(words, 0, Math.min(Column.BLOCK_ROWS, rowCount - block * Column.BLOCK_ROWS));
            return true;
        }
        if (nullCount == 0 || blockHasNull[block] == 0) {
            return false;
        }
        MemorySegment.copy(bits, ByteSource.LONG, (long) block * BLOCK_WORDS * Long.BYTES, words, 0, BLOCK_WORDS);
        return true;
    }
}
