package dev.locust.column;

import dev.locust.kernel.Packing;
import java.lang.foreign.MemorySegment;

/** The rare terms that do not fit a packing, each with its row in its block. */
final class Patches {
    static final Patches NONE = new Patches(new int[0], MemorySegment.NULL, MemorySegment.NULL, MemorySegment.NULL);

    private final int[] blockStarts;
    private final MemorySegment rows;
    private final MemorySegment lowWords;

    /** Empty if every term fits an int. */
    private final MemorySegment highWords;

    private Patches(int[] blockStarts, MemorySegment rows, MemorySegment lowWords, MemorySegment highWords) {
        this.blockStarts = blockStarts;
        this.rows = rows;
        this.lowWords = lowWords;
        this.highWords = highWords;
    }

    static Patches read(ByteSource in, int count, int blockCount) {
        if (count == 0) {
            return NONE;
        }
        int[] blockStarts = in.getInts(blockCount + 1);
        MemorySegment rows = in.slice((long) count * Short.BYTES);
        MemorySegment lowWords = in.slice((long) count * Integer.BYTES);
        boolean isWide = in.getByte() != 0;
        return new Patches(blockStarts, rows, lowWords, in.slice(isWide ? lowWords.byteSize() : 0));
    }

    boolean anyIn(int block) {
        return blockStarts.length > 0 && blockStarts[block] < blockStarts[block + 1];
    }

    /** Puts the block's terms, plus the anchor, in their places. */
    void apply(int block, int anchor, int[] out) {
        for (int patch = blockStarts[block]; patch < blockStarts[block + 1]; patch++) {
            out[rows.getAtIndex(ByteSource.SHORT, patch)] = anchor + lowWords.getAtIndex(ByteSource.INT, patch);
        }
    }

    void apply(int block, long anchor, long[] out) {
        for (int patch = blockStarts[block]; patch < blockStarts[block + 1]; patch++) {
            int low = lowWords.getAtIndex(ByteSource.INT, patch);
            long high = highWords.byteSize() == 0 ? low >> 31 : highWords.getAtIndex(ByteSource.INT, patch);
            out[rows.getAtIndex(ByteSource.SHORT, patch)] = anchor + (high << 32 | Integer.toUnsignedLong(low));
        }
    }

    /** Gathers a known number of patches, block after block. */
    static final class Builder {
        private final int[] blockStarts;
        private final int[] rows;
        private final long[] terms;
        private int count;

        Builder(int patchCount, int blockCount) {
            blockStarts = new int[blockCount + 1];
            rows = new int[patchCount];
            terms = new long[patchCount];
        }

        /** Moves the terms that do not fit here, and leaves the base in their places. */
        void takeOutliers(int block, long[] blockTerms, long base, int width) {
            for (int row = 0; row < blockTerms.length; row++) {
                if (Packing.widthOf(blockTerms[row] - base) > width) {
                    rows[count] = row;
                    terms[count++] = blockTerms[row];
                    blockTerms[row] = base;
                }
            }
            blockStarts[block + 1] = count;
        }

        void write(ByteSink out) {
            if (count == 0) {
                return;
            }
            out.putInts(blockStarts, blockStarts.length);
            for (int row : rows) {
                out.putShort(row);
            }
            boolean isWide = false;
            for (long term : terms) {
                out.putInt((int) term);
                isWide |= term != (int) term;
            }
            out.putByte(isWide ? 1 : 0);
            for (int patch = 0; patch < count && isWide; patch++) {
                out.putInt((int) (terms[patch] >> 32));
            }
        }
    }
}
