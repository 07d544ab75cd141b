package dev.locust.column;

import static dev.locust.column.Column.BLOCK_ROWS;

import dev.locust.column.PackingPlan.Scheme;
import dev.locust.kernel.Packing;

/** Plans and writes what {@link PackedNumbers} reads. */
final class NumberPacker {
    private final Terms terms;
    private final Rows rows;
    private final PackingPlan plan;

    /** Overwrites the numbers at NULL rows. The others lie from {@code min} to {@code max}. */
    NumberPacker(long[] numbers, Rows rows, long min, long max) {
        this.terms = new Terms(numbers, rows);
        this.rows = rows;
        this.plan = PackingPlanner.choose(terms, rows, min, max);
    }

    /** See {@link PackingPlan#cost}. */
    double cost() {
        return plan.cost(rows.count());
    }

    void write(ByteSink out) {
        out.putByte(PackedNumbers.STORED_SCHEMES.indexOf(plan.scheme()));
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
