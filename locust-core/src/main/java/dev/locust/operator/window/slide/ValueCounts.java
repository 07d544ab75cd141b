package dev.locust.operator.window.slide;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import org.jspecify.annotations.Nullable;

/** Counts a frame's rows that are not NULL, by subtracting the NULLs before its start from those before its end. Workers share it. */
final class ValueCounts {
    private final @Nullable RankedBits nulls;

    /** A frame of more rows has a value. */
    private final int longestNullRun;

    /** For an aggregate of at most one argument. */
    ValueCounts(SlidingInput input, MemoryAccount memory) {
        this.nulls =
                input.arguments().isEmpty() || !input.arguments().getFirst().mayHaveNulls()
                        ? null
                        : new RankedBits(input.arguments().getFirst().nulls(), input.rowCount(), memory);
        this.longestNullRun =
                nulls == null ? 0 : longestRun(input.arguments().getFirst().nulls());
    }

    /** It may be too long by up to two words, as only those that are all ones count exactly. */
    private static int longestRun(long[] bits) {
        long longest = 0;
        long run = 0;
        for (long word : bits) {
            run = word == -1 ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return Math.clamp((longest + 2) * Long.SIZE, 0, Integer.MAX_VALUE);
    }

    int count(int start, int end) {
        return nulls == null ? end - start : end - start - (nulls.onesBefore(end) - nulls.onesBefore(start));
    }

    /** Makes the result NULL for the frames that have no value. */
    void markEmpty(int[] starts, int[] ends, int frameCount, Vector out) {
        if (Frames.shortest(starts, ends, 0, frameCount) > longestNullRun) {
            return;
        }
        for (int i = 0; i < frameCount; i++) {
            if (count(starts[i], ends[i]) == 0) {
                out.setNull(i);
            }
        }
    }

    /** Turns sums, in some unit, into means, or into NULL for the frames that have no value. */
    void divide(int[] starts, int[] ends, int frameCount, double unit, DoubleVector out) {
        double[] sums = out.values();
        if (nulls == null && Frames.shortest(starts, ends, 0, frameCount) > 0) {
            // The JIT vectorizes this one.
            for (int i = 0; i < frameCount; i++) {
                sums[i] /= (ends[i] - starts[i]) * unit;
            }
            return;
        }
        for (int i = 0; i < frameCount; i++) {
            int count = count(starts[i], ends[i]);
            sums[i] /= count * unit;
            if (count == 0) {
                out.setNull(i);
            }
        }
    }

    /** This is {@code count} as a {@link SlidingAggregate}. */
    void aggregate(int[] starts, int[] ends, int frameCount, Vector out) {
        long[] counts = ((LongVector) out).values();
        for (int i = 0; i < frameCount; i++) {
            counts[i] = count(starts[i], ends[i]);
        }
    }
}
