package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.LongVector;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.FrameFunction;
import dev.locust.plan.TimePlan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the windows of a size and a slide whose first row lies among some sorted rows, with their aggregates. */
public final class SlideReader implements BatchSource {
    private final TimePlan.Slide plan;
    private final SortedRows rows;
    private final Partitions keys;
    private final long[] times;
    private final int lastRow;
    private final List<FrameEvaluator> evaluators;
    private final List<Vector> vectors;
    private final int[] partitions = new int[Batch.SIZE];
    private final int[] starts = new int[Batch.SIZE];
    private final int[] ends = new int[Batch.SIZE];
    private int partition;
    private int start;
    private int end;

    /** The earliest that the next window can start, in slides. */
    private long window;

    private SlideReader(
            TimePlan.Slide plan,
            SortedRows rows,
            Partitions keys,
            int from,
            int to,
            List<FrameEvaluator> evaluators,
            MemoryAccount memory) {
        this.plan = plan;
        this.rows = rows;
        this.keys = keys;
        this.times = rows.times(plan.time(), memory);
        this.lastRow = to - 1;
        this.evaluators = evaluators;
        this.vectors = plan.fields().stream()
                .map(field -> Vector.of(field.type(), Batch.SIZE, memory))
                .toList();
        this.partition = SortedRows.partitionOf(rows.starts(), from);
        this.start = from;
        this.window =
                from > rows.startOf(partition) ? Math.floorDiv(times[from - 1], plan.slide()) + 1 : Long.MIN_VALUE;
    }

    /** No row has a NULL time. */
    public static List<Piece> of(
            TimePlan.Slide plan, SortedRows rows, Partitions keys, StatementContext context, MemoryAccount memory) {
        List<Function<MemoryAccount, FrameEvaluator>> prepared = plan.aggregates().stream()
                .map(call -> FrameEvaluator.prepare(
                        new FrameFunction.Aggregated(call), rows, context.cancellation(), memory))
                .toList();
        return rows.pieces(
                context.workers().size(),
                (from, to, own) -> new SlideReader(
                        plan,
                        rows,
                        keys,
                        from,
                        to,
                        prepared.stream().map(call -> call.apply(own)).toList(),
                        own));
    }

    @Override
    public @Nullable Batch next() {
        int keyCount = plan.keys().size();
        int count = listWindows(((LongVector) vectors.get(keyCount)).values());
        if (count == 0) {
            return null;
        }
        for (int key = 0; key < keyCount; key++) {
            keys.read(key, partitions, count, vectors.get(key));
        }
        for (int call = 0; call < evaluators.size(); call++) {
            evaluators.get(call).evaluate(0, starts, ends, count, vectors.get(keyCount + 1 + call));
        }
        return new Batch(vectors, count);
    }

    private int listWindows(long[] openings) {
        Range legal = plan.time().type().range();
        int count = 0;
        while (count < Batch.SIZE && start <= lastRow) {
            int partitionEnd = rows.startOf(partition + 1);
            if (start == partitionEnd) {
                partition++;
                window = Long.MIN_VALUE;
                continue;
            }
            if (times[start] < Long.MIN_VALUE + plan.size() || times[start] > Long.MAX_VALUE - plan.slide()) {
                throw outOfRange();
            }
            // Skips the windows that end before the next row, so that a gap costs nothing.
            window = Math.max(window, Math.floorDiv(times[start] - plan.size(), plan.slide()) + 1);
            long opening = window * plan.slide();
            if (times[start] < opening) {
                start = Search.firstAtLeast(times, 0, start, partitionEnd, start, opening);
                continue;
            } else if (!legal.contains(opening)) {
                throw outOfRange();
            }
            end = Search.firstAbove(times, 0, start, partitionEnd, end, Search.saturated(opening, plan.size() - 1));
            partitions[count] = partition;
            openings[count] = opening;
            starts[count] = start;
            ends[count++] = end;
            window++;
        }
        return count;
    }

    private LocustException outOfRange() {
        return new LocustException(
                ErrorCode.NUMERIC_OUT_OF_RANGE,
                "a window reaches beyond the range of " + plan.time().type());
    }
}
