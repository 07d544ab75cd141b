package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.Piece;
import dev.locust.batch.Vector;
import dev.locust.plan.FrameFunction;
import dev.locust.plan.TimePlan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads some sorted left rows of a window join, with functions of the right rows in their windows. Both sides' partitions have the same numbers. */
public final class WindowJoinReader implements BatchSource {
    private final Sides sides;
    private final Stretches batch;
    private final List<FrameEvaluator> evaluators;
    private final List<Vector> vectors;
    private final int[] starts = new int[Batch.SIZE];
    private final int[] ends = new int[Batch.SIZE];
    private int start;
    private int end;

    private record Sides(SortedRows right, long[] times, Vector lows, Vector highs, boolean includesPrevailing) {}

    private WindowJoinReader(Sides sides, Stretches batch, List<FrameEvaluator> evaluators, List<Vector> vectors) {
        this.sides = sides;
        this.batch = batch;
        this.evaluators = evaluators;
        this.vectors = vectors;
    }

    /** Each side's operands are found under the plan's own expressions. */
    public static List<Piece> of(
            TimePlan.WindowJoin plan,
            SortedRows left,
            SortedRows right,
            StatementContext context,
            MemoryAccount memory) {
        Sides sides = new Sides(
                right,
                right.times(plan.timeline().time(), memory),
                left.column(plan.low()).values(),
                left.column(plan.high()).values(),
                plan.includesPrevailing());
        List<Function<MemoryAccount, FrameEvaluator>> prepared = plan.functions().stream()
                .map(function -> FrameEvaluator.prepare(function, right, context.cancellation(), memory))
                .toList();
        return left.pieces(context.workers().size(), (from, to, own) -> {
            Stretches batch = new Stretches(left, from, to);
            return new WindowJoinReader(
                    sides,
                    batch,
                    prepared.stream().map(function -> function.apply(own)).toList(),
                    batch.newVectors(plan.functions().stream().map(FrameFunction::type), own));
        });
    }

    @Override
    public @Nullable Batch next() {
        if (!batch.advance()) {
            return null;
        }
        batch.readPassed(vectors);
        for (int i = 0; i < batch.count; i++) {
            findWindow(i, batch.first + i);
        }
        for (int function = 0; function < evaluators.size(); function++) {
            evaluators
                    .get(function)
                    .evaluate(0, starts, ends, batch.count, vectors.get(vectors.size() - evaluators.size() + function));
        }
        return new Batch(vectors, batch.count);
    }

    private void findWindow(int i, int row) {
        long low = sides.lows.orderKey(row);
        long high = sides.highs.orderKey(row);
        if (sides.lows.isNull(row) || sides.highs.isNull(row) || low > high) {
            starts[i] = end;
            ends[i] = end;
            return;
        }
        int from = sides.right.startOf(batch.partitions[i]);
        int to = sides.right.startOf(batch.partitions[i] + 1);
        start = Search.firstAtLeast(sides.times, 0, from, to, start, low);
        end = Search.firstAbove(sides.times, 0, start, to, end, high);
        boolean looksBack = sides.includesPrevailing && start > from && (start == to || sides.times[start] > low);
        starts[i] = looksBack ? start - 1 : start;
        ends[i] = end;
    }
}
