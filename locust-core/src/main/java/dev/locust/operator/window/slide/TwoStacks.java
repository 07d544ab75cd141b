package dev.locust.operator.window.slide;

/**
 * The course of Two-Stacks, whatever is aggregated. It cuts frames into runs that advance and share a pivot: each is
 * then a suffix of the front, which ends at the pivot, and a prefix of the back, which starts there.
 */
abstract class TwoStacks {
    /** A frame of more rows goes through the stacks even if it shares none, since that can be cancelled. */
    private static final int MAX_LONE_ROWS = 1 << 16;

    private final int shortRows;
    private int start;
    private int pivot;
    private int end;

    /** Frames of up to {@code shortRows} rows are cheaper to aggregate from their rows than to turn the stacks for. */
    TwoStacks(int shortRows) {
        this.shortRows = shortRows;
    }

    /** Aggregates the frames from {@code first} up to {@code count}. */
    final void slide(int[] starts, int[] ends, int first, int count) {
        for (int frame = first; frame < count; ) {
            int from = starts[frame];
            int to = ends[frame];
            if (to - from <= shortRows) {
                frame = aggregateShort(starts, ends, frame, count);
            } else if (from < start || to < end) {
                aggregateStray(frame++, from, to);
            } else if (from >= end && isLone(starts, ends, frame, count)) {
                frame = passLone(starts, ends, frame, count);
            } else {
                frame = passRun(starts, ends, frame, count);
            }
        }
    }

    /** Whether the next frame shares no row with this one. A batch's last frame is taken to be like the one before it. */
    private static boolean isLone(int[] starts, int[] ends, int frame, int count) {
        int next = Math.min(frame + 1, count - 1);
        return next > 0 && starts[next] >= ends[next - 1] && ends[frame] - starts[frame] <= MAX_LONE_ROWS;
    }

    private int passLone(int[] starts, int[] ends, int first, int count) {
        int last = first + 1;
        while (last < count && starts[last] >= ends[last - 1] && ends[last] - starts[last] <= MAX_LONE_ROWS) {
            last++;
        }
        aggregateLone(starts, ends, first, last);
        start = starts[last - 1];
        return last;
    }

    private int passRun(int[] starts, int[] ends, int first, int count) {
        if (starts[first] >= pivot) {
            flip(starts[first], end, ends[first]);
            pivot = ends[first];
            end = pivot;
        }
        int last = first + 1;
        while (last < count
                && starts[last] < pivot
                && (starts[last] - starts[last - 1] | ends[last] - ends[last - 1]) >= 0) {
            last++;
        }
        aggregateRun(starts, ends, first, last, pivot, end);
        start = starts[last - 1];
        end = ends[last - 1];
        return last;
    }

    /** Aggregates one or more short or empty frames from their rows, and returns the frame after them. */
    abstract int aggregateShort(int[] starts, int[] ends, int first, int count);

    /** Aggregates frames that do not overlap from their rows. */
    abstract void aggregateLone(int[] starts, int[] ends, int first, int last);

    /** Aggregates a frame with a bound that went back, and leaves the stacks as they are. */
    abstract void aggregateStray(int frame, int from, int to);

    /** Makes the rows from {@code from} up to {@code to} the front, and empties the back, which ended at {@code end}. */
    abstract void flip(int from, int end, int to);

    /** Aggregates a run, and extends the back from {@code end} to the run's end. */
    abstract void aggregateRun(int[] starts, int[] ends, int first, int last, int pivot, int end);
}
