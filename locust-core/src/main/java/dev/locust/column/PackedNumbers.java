package dev.locust.column;

import static dev.locust.column.Column.BLOCK_ROWS;

import dev.locust.column.PackingPlan.Scheme;
import dev.locust.kernel.Packing;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/**
 * Whole numbers stored by a {@link PackingPlan}. Above 32 bits, a block is a plane of low words and then a plane of
 * the remaining bits.
 */
final class PackedNumbers implements CodeReader {
    private static final List<Scheme> STORED_SCHEMES = List.of(Scheme.values());

    private final PackingPlan plan;
    private final int rowCount;
    private final long[] anchors;
    private final MemorySegment blocks;
    private final Patches patches;

    private PackedNumbers(PackingPlan plan, int rowCount, long[] anchors, MemorySegment blocks, Patches patches) {
        this.plan = plan;
        this.rowCount = rowCount;
        this.anchors = anchors;
        this.blocks = blocks;
        this.patches = patches;
    }

    static PackedNumbers read(ByteSource in, int rowCount) {
        Scheme scheme = STORED_SCHEMES.get(in.getByte());
        int width = in.getByte();
        PackingPlan plan = new PackingPlan(scheme, in.getLong(), width, in.getInt());
        int blockCount = Column.blocksFor(rowCount);
        long[] anchors = in.getLongs(scheme == Scheme.PLAIN ? 0 : blockCount);
        in.align();
        MemorySegment blocks = in.slice((long) blockCount * Packing.blockBytes(width));
        return new PackedNumbers(plan, rowCount, anchors, blocks, Patches.read(in, plan.patchCount(), blockCount));
    }

    /** The numbers 0, 1, 2 and so on. */
    static PackedNumbers ascending(int rowCount) {
        long[] anchors = new long[Column.blocksFor(rowCount)];
        Arrays.setAll(anchors, block -> (long) block * BLOCK_ROWS);
        PackingPlan plan = new PackingPlan(Scheme.DELTA, 1, 0, 0);
        return new PackedNumbers(plan, rowCount, anchors, MemorySegment.NULL, Patches.NONE);
    }

    int width() {
        return plan.width();
    }

    /** For numbers that all fit an int. Places past the last row are 0. */
    @Override
    public void readInts(int block, int[] out) {
        switch (plan.scheme()) {
            case PLAIN -> readTerms(block, 0, out);
            case BLOCK_BASE -> readTerms(block, (int) anchors[block], out);
            case DELTA -> readDeltas(block, (int) anchors[block], out);
        }
        int rows = rowCount - block * BLOCK_ROWS;
        if (rows < BLOCK_ROWS) {
            Arrays.fill(out, rows, BLOCK_ROWS, 0);
        }
    }

    @Override
    public void readInts(int block, int[] rows, int count, int[] out) {
        if (plan.scheme() == Scheme.DELTA || width() == 0) {
            readInts(block, out);
            return;
        }
        int anchor = plan.scheme() == Scheme.PLAIN ? 0 : (int) anchors[block];
        int base = anchor + (int) plan.base();
        boolean mayBePatched = false;
        for (int i = 0; i < count; i++) {
            int term = Packing.get(blocks, offsetOf(block), Math.min(Integer.SIZE, width()), rows[i]);
            mayBePatched |= term == 0;
            out[rows[i]] = base + term;
        }
        // A patched row is packed as 0, so the patches are seldom worth their cache misses.
        if (mayBePatched && patches.anyIn(block)) {
            patches.apply(block, anchor, out);
        }
    }

    private void readTerms(int block, int anchor, int[] out) {
        Packing.unpack(blocks, offsetOf(block), Math.min(Integer.SIZE, width()), anchor + (int) plan.base(), out);
        if (patches.anyIn(block)) {
            patches.apply(block, anchor, out);
        }
    }

    private void readDeltas(int block, int first, int[] out) {
        if (width() == 0 && !patches.anyIn(block)) {
            Packing.ramp(first, (int) plan.base(), out);
            return;
        }
        readTerms(block, 0, out);
        int sum = first;
        out[0] = sum;
        for (int i = 1; i < BLOCK_ROWS; i++) {
            sum += out[i];
            out[i] = sum;
        }
    }

    void readLongs(int block, int[] scratch, long[] out) {
        long anchor = plan.scheme() == Scheme.BLOCK_BASE ? anchors[block] : 0;
        long base = anchor + plan.base();
        Packing.unpack(blocks, offsetOf(block), Math.min(Integer.SIZE, width()), 0, scratch);
        for (int i = 0; i < BLOCK_ROWS; i++) {
            out[i] = base + Integer.toUnsignedLong(scratch[i]);
        }
        if (width() > Integer.SIZE) {
            long highPlane = offsetOf(block) + Packing.blockBytes(Integer.SIZE);
            Packing.unpack(blocks, highPlane, width() - Integer.SIZE, 0, scratch);
            for (int i = 0; i < BLOCK_ROWS; i++) {
                out[i] += (long) scratch[i] << Integer.SIZE;
            }
        }
        if (patches.anyIn(block)) {
            patches.apply(block, anchor, out);
        }
        if (plan.scheme() == Scheme.DELTA) {
            long sum = anchors[block];
            out[0] = sum;
            for (int i = 1; i < BLOCK_ROWS; i++) {
                sum += out[i];
                out[i] = sum;
            }
        }
    }

    boolean isOneBit() {
        return plan.scheme() == Scheme.PLAIN && plan.base() == 0 && plan.width() == 1 && plan.patchCount() == 0;
    }

    int countOnes(int block) {
        return Packing.countOnes(blocks, offsetOf(block));
    }

    private long offsetOf(int block) {
        return (long) block * Packing.blockBytes(width());
    }

    String describe() {
        String scheme = switch (plan.scheme()) {
            case PLAIN -> "packed";
            case BLOCK_BASE -> "block base";
            case DELTA -> "delta";
        };
        return scheme + ", " + describeSize();
    }

    /** Describes the numbers as the given kind of thing, and names their scheme only if it is not the plain one. */
    String describeAs(String kind) {
        return kind + ", " + (plan.scheme() == Scheme.PLAIN ? describeSize() : describe());
    }

    private String describeSize() {
        String bits = width() == 1 ? "1 bit" : width() + " bits";
        return plan.patchCount() == 0 ? bits : bits + ", " + plan.patchCount() + " patched";
    }

    /** Plans the packing when it is made, so that its cost is known before anything is written. */
    static final class Writer {
        private final Terms terms;
        private final Rows rows;
        private final PackingPlan plan;

        /** Overwrites the numbers at NULL rows. The others lie from {@code min} to {@code max}. */
        Writer(long[] numbers, Rows rows, long min, long max) {
            this.terms = new Terms(numbers, rows);
            this.rows = rows;
            this.plan = PackingPlanner.choose(terms, rows, min, max);
        }

        /** See {@link PackingPlan#cost}. */
        double cost() {
            return plan.cost(rows.count());
        }

        void write(ByteSink out) {
            out.putByte(STORED_SCHEMES.indexOf(plan.scheme()));
            out.putByte(plan.width());
            out.putLong(plan.base());
            out.putInt(plan.patchCount());
            for (int block = 0; block < rows.blockCount() && plan.scheme() != Scheme.PLAIN; block++) {
                out.putLong(terms.anchor(plan.scheme(), block));
            }
            out.align();
            if (plan.width() > 0 || plan.patchCount() > 0) {
                writeBlocks(out);
            }
        }

        private void writeBlocks(ByteSink out) {
            out.expect((long) rows.blockCount() * Packing.blockBytes(plan.width()));
            Patches.Builder patches = new Patches.Builder(plan.patchCount(), rows.blockCount());
            long[] blockTerms = new long[BLOCK_ROWS];
            int[] plane = new int[BLOCK_ROWS];
            int[] words = new int[BLOCK_ROWS];
            for (int block = 0; block < rows.blockCount(); block++) {
                terms.readAll(plan.scheme(), block, plan.base(), blockTerms);
                if (plan.patchCount() > 0) {
                    patches.takeOutliers(block, blockTerms, plan.base(), plan.width());
                }
                for (int shift = 0; shift < plan.width(); shift += Integer.SIZE) {
                    int width = Math.min(Integer.SIZE, plan.width() - shift);
                    slicePlane(blockTerms, plan.base(), shift, plane);
                    Packing.pack(plane, width, words);
                    out.putInts(words, Packing.blockBytes(width) / Integer.BYTES);
                }
            }
            patches.write(out);
        }

        private static void slicePlane(long[] terms, long base, int shift, int[] plane) {
            for (int i = 0; i < BLOCK_ROWS; i++) {
                plane[i] = (int) ((terms[i] - base) >>> shift);
            }
        }
    }
}
