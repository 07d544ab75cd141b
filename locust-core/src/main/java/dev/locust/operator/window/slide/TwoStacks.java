package dev.locust.operator.window.slide;

/**
 * The course of Two-Stacks, whatever is aggregated. It cuts frames into runs that advance and share a pivot: each is
 * then a suffix of the front, which ends at the pivot, and a prefix of the back, which starts there.
 */
abstract class TwoStacks {
    /** A frame of more rows goes through the stacks even if it shares none, since that can be cancelled. */
    private static final int MAX_ALONE_ROWS = 1 << 16;

    private final int shortRows;
    private int start;
    private int pivot;
    private int end;

    /** Frames of up to {@code shortRows} rows are cheaper to aggregate alone than to turn the stacks for. */
    TwoStacks(int shortRows) {
        this.shortRows = shortRows;
    }

    /** Aggregates the frames from {@code first} up to {@code count}. */
    final void slide(int[] starts, int[] ends, int first, int count) {
        int longest = Frames.longest(starts, ends, first, count);
        if (longest <= shortRows || (longest <= MAX_ALONE_ROWS && Frames.areApart(starts, ends, first, count))) {
            aggregateAlone(starts, ends, first, count);
            return;
        }
        boolean allAdvance = Frames.advance(starts, ends, first, count);
        for (int frame = first, next; frame < count; frame = next) {
            next = frame;
            while (next < count && ends[next] - starts[next] <= shortRows) {
                next++;
            }
            if (next > frame) {
                aggregateAlone(starts, ends, frame, next);
            } else if (starts[frame] < start || ends[frame] < end) {
                aggregateStray(next++, starts[frame], ends[frame]);
            } else {
                next = passRun(starts, ends, frame, count, allAdvance);
            }
        }
    }

    /** Returns the frame after the run. */
    private int passRun(int[] starts, int[] ends, int first, int count, boolean allAdvance) {
        if (starts[first] >= pivot) {
            flip(starts[first], end, ends[first]);
            pivot = ends[first];
            end = pivot;
        }
        int last = allAdvance ? Frames.firstReaching(starts, first + 1, count, pivot) : first + 1;
        while (last < count
                && starts[last] < pivot
                && starts[last] >= starts[last - 1]
                && ends[last] >= ends[last - 1]) {
            last++;
        }
        aggregateRun(starts, ends, first, last, pivot, end);
        start = starts[last - 1];
        end = ends[last - 1];
        return last;
    }

    /** Aggregates frames that are short, or do not overlap, each from its rows. */
    abstract void aggregateAlone(int[] starts, int[] ends, int first, int last);

    /** Aggregates a frame with a bound that went back, and leaves the stacks as they are. */
    abstract void aggregateStray(int frame, int from, int to);

    /** Makes the rows from {@code from} up to {@code to} the front, and empties the back, which ended at {@code end}. */
    abstract void flip(int from, int end, int to);

    /** Aggregates a run, and extends the back from {@code end} to the run's end. */
    abstract void aggregateRun(int[] starts, int[] ends, int first, int last, int pivot, int end);
}
