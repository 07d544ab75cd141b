package dev.locust.column;

import dev.locust.column.PackingPlan.Scheme;
import dev.locust.kernel.Packing;
import java.util.Arrays;

/** Finds the cheapest {@link PackingPlan}: every scheme is measured on a few blocks, and the winner on all. */
final class PackingPlanner {
    private static final int TRIAL_BLOCKS = 16;
    private static final int SAMPLE_TERMS = 2048;
    private static final int ROWS_PER_PATCH = 100;

    private final Terms terms;
    private final Rows rows;
    private final long[] scratch;

    private PackingPlanner(Terms terms, Rows rows) {
        this.terms = terms;
        this.rows = rows;
        this.scratch = new long[rows.inBlock(0)];
    }

    static PackingPlan choose(Terms terms, Rows rows, long min, long max) {
        PackingPlan simplest = new PackingPlan(Scheme.PLAIN, min, Packing.widthOf(max - min), 0);
        return simplest.width() == 0 ? simplest : new PackingPlanner(terms, rows).improve(simplest);
    }

    private PackingPlan improve(PackingPlan simplest) {
        int stride = Math.ceilDiv(rows.blockCount(), TRIAL_BLOCKS);
        PackingPlan best = simplest;
        for (Scheme scheme : Scheme.values()) {
            best = cheaper(best, fit(scheme, stride));
        }
        return stride == 1 || best.equals(simplest) ? best : cheaper(simplest, fit(best.scheme(), 1));
    }

    private PackingPlan cheaper(PackingPlan first, PackingPlan second) {
        return second.cost(rows.count()) < first.cost(rows.count()) ? second : first;
    }

    /** The best base and width for every {@code stride}th block. */
    private PackingPlan fit(Scheme scheme, int stride) {
        int blocks = Math.ceilDiv(rows.blockCount(), stride);
        int perBlock = Math.min(scratch.length, Math.ceilDiv(SAMPLE_TERMS, blocks));
        long[] sample = new long[blocks * perBlock];
        int sampled = 0;
        long min = Long.MAX_VALUE;
        for (int block = 0; block < rows.blockCount(); block += stride) {
            int count = terms.readNeeded(scheme, block, scratch);
            min = Math.min(min, least(scratch, count));
            int taken = Math.min(count, perBlock);
            pickEvenly(scratch, count, block, taken, sample, sampled);
            sampled += taken;
        }
        if (scheme == Scheme.BLOCK_BASE || sampled == 0) {
            return fitWidth(scheme, stride, 0);
        }
        PackingPlan fromMin = fitWidth(scheme, stride, min);
        long base = baseAboveOutliers(Arrays.copyOf(sample, sampled), min);
        return base == min ? fromMin : cheaper(fromMin, fitWidth(scheme, stride, base));
    }

    /** The base that centres the narrowest run of nearly all terms within the width that it needs. */
    private static long baseAboveOutliers(long[] sample, long min) {
        Arrays.sort(sample);
        int outliers = sample.length / ROWS_PER_PATCH;
        long low = sample[0];
        long span = -1;
        for (int below = 0; below <= outliers; below++) {
            long candidate = sample[sample.length - 1 - outliers + below] - sample[below];
            if (Long.compareUnsigned(candidate, span) < 0) {
                low = sample[below];
                span = candidate;
            }
        }
        long margin = span == 0 ? 0 : ((-1L >>> Long.numberOfLeadingZeros(span)) - span) >>> 1;
        return Long.compareUnsigned(low - min, margin) <= 0 ? min : low - margin;
    }

    /** Counts terms by the bits they need. One below the base wraps around, and so needs them all. */
    private PackingPlan fitWidth(Scheme scheme, int stride, long base) {
        int[] histogram = new int[Long.SIZE + 1];
        for (int block = 0; block < rows.blockCount(); block += stride) {
            countWidths(scratch, terms.readNeeded(scheme, block, scratch), base, histogram);
        }
        int bestWidth = Long.SIZE;
        while (bestWidth > 0 && histogram[bestWidth] == 0) {
            bestWidth--;
        }
        PackingPlan best = new PackingPlan(scheme, base, bestWidth, 0);
        long patches = 0;
        for (int width = bestWidth - 1; width >= 0; width--) {
            patches += (long) histogram[width + 1] * stride;
            if (patches > rows.count() / ROWS_PER_PATCH) {
                break;
            }
            best = cheaper(best, new PackingPlan(scheme, base, width, (int) patches));
        }
        return best;
    }

    // The loops over a block stand alone, so that the JIT compiles them quickly and leaves their large callers be.

    private static long least(long[] terms, int count) {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            least = Math.min(least, terms[i]);
        }
        return least;
    }

    private static void pickEvenly(long[] terms, int count, int phase, int picks, long[] out, int at) {
        for (int i = 0; i < picks; i++) {
            out[at + i] = terms[(i * count / picks + phase) % count];
        }
    }

    private static void countWidths(long[] terms, int count, long base, int[] histogram) {
        for (int i = 0; i < count; i++) {
            histogram[Packing.widthOf(terms[i] - base)]++;
        }
    }
}
