package dev.locust.operator.window.slide;

import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.runtime.Cancellation;

/** {@code count(DISTINCT x)}: a row that enters counts if it is its value's first in the frame, and one that leaves if it was the last. */
final class SlidingDistinctCount implements SlidingAggregate {
    /** A frame that goes back is counted from its rows if it has at most so many. */
    private static final int SHORT_ROWS = 256;

    private final Repeats repeats;
    private final Cancellation cancellation;
    private int start;
    private int end;
    private int distinct;

    SlidingDistinctCount(Repeats repeats, Cancellation cancellation) {
        this.repeats = repeats;
        this.cancellation = cancellation;
    }

    @Override
    public void aggregate(int[] starts, int[] ends, int count, Vector out) {
        cancellation.check();
        long[] counts = ((LongVector) out).values();
        for (int i = 0; i < count; i++) {
            if (starts[i] >= start && ends[i] >= end && starts[i] < ends[i]) {
                advance(starts[i], ends[i]);
                counts[i] = distinct;
            } else if (ends[i] - starts[i] <= SHORT_ROWS) {
                counts[i] = countFirsts(starts[i], starts[i], ends[i]);
            } else {
                counts[i] = repeats.countDistinct(starts[i], ends[i]);
            }
        }
    }

    private void advance(int newStart, int newEnd) {
        if (newStart >= end) {
            distinct = 0;
        } else {
            for (int row = start; row < newStart; row++) {
                distinct -= repeats.isLast(row, end) ? 1 : 0;
            }
        }
        distinct += countFirsts(newStart, Math.max(newStart, end), newEnd);
        start = newStart;
        end = newEnd;
    }

    private int countFirsts(int frameStart, int from, int to) {
        int count = 0;
        for (int row = from; row < to; row++) {
            count += repeats.isFirst(row, frameStart) ? 1 : 0;
        }
        return count;
    }
}
