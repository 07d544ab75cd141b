package dev.locust.operator.window.slide;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.function.aggregate.Sum;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import java.util.function.Function;

/** {@code sum} and {@code avg} of integers and decimals that fit a word. A frame is the one before, plus the rows that entered, less those that left. */
final class SlidingExactSum implements SlidingAggregate {
    /** With fewer frames to a {@link Stretch}, they are far enough apart for panes. */
    private static final int MIN_SCANNED_FRAMES = 32;

    private final WordColumn column;
    private final WordStacks stacks;
    private final ValueCounts values;
    private final Lazy<SlidingAggregate> checked;
    private final double unit;
    private final int rowCount;

    /** No sum of up to so many values overflows a word. */
    private final long safeRows;

    private final Stretch entered = new Stretch();
    private final Stretch left = new Stretch();
    private final int[] counts = new int[Batch.SIZE];
    private int start;
    private int end;
    private long total;

    private SlidingExactSum(
            Sum function, SlidingInput input, WordStacks stacks, ValueCounts values, Lazy<SlidingAggregate> checked) {
        Range range = input.ranges().getFirst();
        this.column = input.words(Monoid.SUM, 0);
        this.stacks = stacks;
        this.values = values;
        this.checked = checked;
        this.unit = Math.pow(10, function.argument().scale());
        this.rowCount = input.rowCount();
        this.safeRows = range.isBounded() ? Long.MAX_VALUE / Math.max(1, Math.max(-range.min(), range.max())) : 0;
    }

    static Function<MemoryAccount, SlidingAggregate> prepare(
            Sum function, SlidingInput input, Cancellation cancellation, MemoryAccount memory) {
        ValueCounts values = new ValueCounts(input, memory);
        SegmentTree<long[]> tree =
                WordStacks.newTree(input.words(Monoid.SUM, 0), input.rowCount(), cancellation, memory);
        Function<MemoryAccount, SlidingAggregate> checked = StateStacks.prepare(input, cancellation, memory);
        return own -> new SlidingExactSum(
                function,
                input,
                new WordStacks(input.words(Monoid.SUM, 0), tree, cancellation, own),
                values,
                new Lazy<>(() -> checked.apply(own)));
    }

    @Override
    public void aggregate(int[] starts, int[] ends, int count, Vector out) {
        if (rowCount > safeRows && longest(starts, ends, count) > safeRows) {
            // The accumulator carries into further words, and fails only if a frame's own sum does not fit.
            checked.get().aggregate(starts, ends, count, out);
            return;
        }
        long[] sums = stacks.results();
        for (int first = 0, last; first < count; first = last) {
            last = subtract(starts, ends, first, count, sums);
            if (last == first) {
                stacks.slide(starts, ends, first, count);
                last = count;
            }
            start = starts[last - 1];
            end = ends[last - 1];
            total = sums[last - 1];
        }
        values.countOrSetNull(starts, ends, count, counts, out);
        write(sums, count, out);
    }

    private static int longest(int[] starts, int[] ends, int count) {
        int longest = 0;
        for (int i = 0; i < count; i++) {
            longest = Math.max(longest, ends[i] - starts[i]);
        }
        return longest;
    }

    /** Sums the frames that lie a little ahead of the latest one, unless they are few, and returns the frame after them. */
    private int subtract(int[] starts, int[] ends, int first, int count, long[] sums) {
        int last = first;
        int lastStart = start;
        int lastEnd = end;
        while (last < count
                && (starts[last] - lastStart | ends[last] - lastEnd) >= 0
                && (starts[last] - start | ends[last] - end) < Stretch.MAX_ROWS) {
            lastStart = starts[last];
            lastEnd = ends[last++];
        }
        if (last < count && last - first < MIN_SCANNED_FRAMES) {
            return first;
        }
        entered.loadPrefixes(column, end, lastEnd);
        left.loadPrefixes(column, start, lastStart);
        for (int i = first; i < last; i++) {
            sums[i] = total + entered.at(ends[i]) - left.at(starts[i]);
        }
        return last;
    }

    private void write(long[] sums, int count, Vector out) {
        if (out instanceof DoubleVector doubles) {
            double[] means = doubles.values();
            for (int i = 0; i < count; i++) {
                means[i] = (double) sums[i] / (counts[i] * unit);
            }
        } else if (out instanceof WideVector decimals) {
            for (int i = 0; i < count; i++) {
                decimals.setWords(i, sums[i] >> 63, sums[i]);
            }
        } else {
            System.arraycopy(sums, 0, ((LongVector) out).values(), 0, count);
        }
    }
}
