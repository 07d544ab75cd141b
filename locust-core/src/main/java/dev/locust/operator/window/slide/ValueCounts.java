package dev.locust.operator.window.slide;

import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import org.jspecify.annotations.Nullable;

/** Counts a frame's rows that are not NULL, by subtracting the NULLs before its start from those before its end. Workers share it. */
final class ValueCounts {
    private final @Nullable RankedBits nulls;

    /** For an aggregate of at most one argument. */
    ValueCounts(SlidingInput input, MemoryAccount memory) {
        this.nulls =
                input.arguments().isEmpty() || !input.arguments().getFirst().mayHaveNulls()
                        ? null
                        : new RankedBits(input.arguments().getFirst().nulls(), input.rowCount(), memory);
    }

    int count(int start, int end) {
        return nulls == null ? end - start : end - start - (nulls.onesBefore(end) - nulls.onesBefore(start));
    }

    /** Writes each frame's count, and makes the result NULL where that is 0. */
    void countOrSetNull(int[] starts, int[] ends, int frameCount, int[] counts, Vector out) {
        int least = 1;
        for (int i = 0; i < frameCount; i++) {
            counts[i] = count(starts[i], ends[i]);
            least = Math.min(least, counts[i]);
        }
        for (int i = 0; least == 0 && i < frameCount; i++) {
            if (counts[i] == 0) {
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
